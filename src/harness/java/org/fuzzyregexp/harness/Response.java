package org.fuzzyregexp.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpHeaders;
import java.util.List;

/** A node's answer, whatever its status. */
public record Response(int status, HttpHeaders headers, String body) {
  public JsonNode json() {
    return Json.parse(body);
  }

  /** The {@code Warning} headers. */
  public List<String> warnings() {
    return headers.allValues("Warning");
  }

  /** Every reason in an error's chain of causes, a line each. */
  public String reasons() {
    return String.join("\n", json().findValuesAsText("reason").stream().distinct().toList());
  }
}
