'use strict';

// Whatever comes from a document or the node enters the page as a text node, never as markup.

const FIELD = 'text';
const PAGE_HITS = 20;
const MOST_HITS = 500;
const MARKED_GROUPS = 9;
const MATCHES_SHOWN = 3;
const QUERIES = {
  phrase: {name: 'fuzzy_phrase', usualBudget: '20%'},
  pattern: {name: 'fuzzy_regexp', usualBudget: 'AUTO'},
};
const ENTITIES = {'&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"', '&#x27;': "'", '&#x2F;': '/'};
const EDIT_WORDS = {substitute: 'changed to', insert: 'extra', transpose: 'swapped'};

const byId = id => document.getElementById(id);
const form = byId('search');
let size = PAGE_HITS;
let latestSearch = 0;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function buildRequest({value, kind, budget}) {
  const keys = budget.trim() ? {value, fuzziness: budget.trim()} : {value};
  const highlight = {type: 'fuzzy_regexp', encoder: 'html', fragment_size: 120, number_of_fragments: MATCHES_SHOWN};
  // The count need only be high enough: a tag for a group that the pattern lacks marks nothing.
  const groups = kind === 'pattern' ? Math.min(MARKED_GROUPS, value.split('(').length - 1) : 0;
  if (groups > 0) {
    const tags = Array.from({length: groups}, (_, index) => [index + 1, ['<b>', '</b>']]);
    highlight.options = {group_tags: Object.fromEntries(tags)};
  }
  return {
    query: {[QUERIES[kind].name]: {[FIELD]: keys}},
    highlight: {fields: {[FIELD]: highlight}},
    ext: {fuzzy_regexp: {}},
    _source: false,
    track_total_hits: true,
    size,
  };
}

/** The node escapes the document's own text, so the only tags in a snippet are those asked for. */
function drawSnippet(snippet) {
  const open = [element('p', 'snippet')];
  open[0].dir = 'auto';
  for (const part of snippet.split(/(<\/?(?:em|b)>)/)) {
    if (part === '<em>' || part === '<b>') {
      open.push(open.at(-1).appendChild(element('mark', '')));
    } else if (part === '</em>' || part === '</b>') {
      open.pop();
    } else {
      open.at(-1).append(part.replace(/&[#\w]+;/g, entity => ENTITIES[entity] ?? entity));
    }
  }
  return open[0];
}

function describeEdit(match, edit) {
  const upTo = offset => match.text.slice(0, Math.max(0, offset - match.start));
  if (edit.type !== 'delete') {
    return `${EDIT_WORDS[edit.type]} “${upTo(edit.end).slice(upTo(edit.start).length)}”`;
  }
  const before = [...upTo(edit.start)].slice(-4).join('');
  return before ? `missing after “${before}”` : 'missing at the start';
}

function drawFacts(match) {
  return element('p', 'facts',
      element('b', 'found', element('bdi', '', match.text)),
      element('span', 'cost', `cost ${match.cost}`),
      ...match.edits.map(edit => element('span', 'edit', describeEdit(match, edit))),
      ...match.groups.map(group => element('span', 'group', `${group.name ?? group.group} = ${group.text}`)));
}

function drawHit(hit) {
  const matches = (hit.fields?._fuzzy_regexp ?? []).flatMap(entry => entry.matches).sort((a, b) => a.cost - b.cost);
  const spellings = [...new Map(matches.map(match => [match.text, match])).values()];
  return element('li', '',
      ...(hit.highlight?.[FIELD] ?? []).map(drawSnippet),
      ...spellings.slice(0, MATCHES_SHOWN).map(drawFacts));
}

function show(status, problems = [], hits = []) {
  byId('status').textContent = status;
  byId('status').removeAttribute('aria-busy');
  byId('problems').replaceChildren(...problems.map(problem => element('li', '', problem)));
  byId('hits').replaceChildren(...hits.map(drawHit));
  byId('more').hidden = true;
}

/** The quoted text of each Warning header. */
function warningsOf(response) {
  const quoted = (response.headers.get('Warning') ?? '').match(/"(?:[^"\\]|\\.)*"/g) ?? [];
  return quoted.map(warning => warning.slice(1, -1).replace(/\\(.)/g, '$1'));
}

function showAnswer(response, answer) {
  if (!response.ok) {
    show('The search was refused.', answer.error.root_cause.map(cause => cause.reason));
    return;
  }
  const total = answer.hits.total.value;
  const advice = total === 0 ? '. A higher budget allows more errors.' : '';
  show(`${total.toLocaleString('en')} ${total === 1 ? 'hit' : 'hits'} in ${answer.took} ms${advice}`,
      warningsOf(response), answer.hits.hits);
  byId('more').hidden = size >= Math.min(total, MOST_HITS);
}

/** Short objects stay on one line, so that the whole request fits beside the hits. */
function layOut(value, indent = '') {
  const flat = JSON.stringify(value);
  if (typeof value !== 'object' || Array.isArray(value) || indent.length + flat.length <= 30) {
    return flat;
  }
  const inner = `${indent}  `;
  const members = Object.entries(value).map(([key, member]) => `${inner}"${key}": ${layOut(member, inner)}`);
  return `{\n${members.join(',\n')}\n${indent}}`;
}

async function search() {
  const asked = Object.fromEntries(new FormData(form));
  const body = layOut(buildRequest(asked));
  const number = ++latestSearch;
  history.replaceState(null, '', `?${new URLSearchParams(asked)}`);
  byId('request').textContent = body;
  byId('sent').hidden = false;
  byId('copy').textContent = 'Copy';
  byId('status').textContent = 'Searching …';
  byId('status').setAttribute('aria-busy', 'true');
  try {
    const response = await fetch('search', {method: 'POST', headers: {'Content-Type': 'application/json'}, body});
    const answer = await response.json();
    if (number === latestSearch) {
      showAnswer(response, answer);
    }
  } catch (failure) {
    show('The search failed.', [`${failure.message}. Is ./demo --serve still running?`]);
  }
}

function startAfresh() {
  byId('budget').placeholder = QUERIES[form.kind.value].usualBudget;
  size = PAGE_HITS;
  if (form.value.value) {
    search();
  }
}

form.addEventListener('submit', event => {
  event.preventDefault();
  startAfresh();
});
form.kind.forEach(choice => choice.addEventListener('change', startAfresh));
byId('more').addEventListener('click', () => {
  size = Math.min(2 * size, MOST_HITS);
  search();
});
byId('copy').addEventListener('click', async () => {
  getSelection().selectAllChildren(byId('request'));
  await navigator.clipboard.writeText(byId('request').textContent);
  byId('copy').textContent = 'Copied';
});

for (const [name, value] of new URLSearchParams(location.search)) {
  if (['value', 'kind', 'budget'].includes(name)) {
    form[name].value = value;
  }
}
startAfresh();
