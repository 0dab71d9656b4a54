package org.fuzzyregexp.lucene.stored;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.util.BytesRef;
import org.fuzzyregexp.lucene.gram.BlockedText;
import org.fuzzyregexp.lucene.gram.GramField;
import org.fuzzyregexp.lucene.gram.TextFormat;

/**
 * The indexed field of a text in format 2. The rewritten form and the chunks of a long text are
 * further fields, which it hands out as values are added; the document needs them all.
 */
public final class BlockedTextField extends GramField {
  private final BothForms forms;
  private int writtenChunks;
  private int rewrittenChunks;

  /** It needs at least one value before it is indexed. */
  public BlockedTextField(String name, TextFormat format) {
    super(name, format);
    this.forms = new BothForms(format);
  }

  /** Adds a value, and gives the document any further fields that it needs from here on. */
  public void add(String value, Consumer<Field> document) {
    boolean differed = forms.differ();
    forms.add(value);
    writtenChunks = addChunks(Form.WRITTEN, writtenChunks, document);
    if (forms.differ()) {
      if (!differed) {
        document.accept(
            lateField(
                Form.REWRITTEN.headField(name),
                () -> Head.encode(forms.text(Form.REWRITTEN), rewrittenChunks)));
      }
      rewrittenChunks = addChunks(Form.REWRITTEN, rewrittenChunks, document);
    }
  }

  private int addChunks(Form form, int had, Consumer<Field> document) {
    int chunks = Head.chunksFor(forms.length(form), format());
    for (int chunk = had; chunk < chunks; chunk++) {
      int number = chunk;
      document.accept(lateField(form.chunkField(name, chunk), () -> chunk(form, number)));
    }
    return chunks;
  }

  private BytesRef chunk(Form form, int number) {
    BytesRef text = forms.text(form).bytes();
    int size = Head.chunkBytes(text.length, Head.chunksFor(text.length, format()));
    int from = (int) Math.min(text.length, (long) number * size);
    return new BytesRef(text.bytes, text.offset + from, Math.min(size, text.length - from));
  }

  /** A doc value that is worked out when Lucene asks for it, after the last value was added. */
  private static Field lateField(String name, Supplier<BytesRef> value) {
    return new BinaryDocValuesField(name, new BytesRef()) {
      @Override
      public BytesRef binaryValue() {
        return value.get();
      }
    };
  }

  @Override
  public BytesRef binaryValue() {
    return Head.encode(forms.text(Form.WRITTEN), writtenChunks);
  }

  @Override
  protected List<BlockedText> forms() {
    return forms.differ()
        ? List.of(forms.text(Form.WRITTEN), forms.text(Form.REWRITTEN))
        : List.of(forms.text(Form.WRITTEN));
  }

  @Override
  protected int storedLength() {
    return Math.max(forms.length(Form.WRITTEN), forms.length(Form.REWRITTEN));
  }
}
