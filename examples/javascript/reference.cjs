// Writes the tokens that acorn's parser finds in the given files, and in the JavaScript files below
// the given directories. The format is that of ../common/report.rs.

const fs = require("node:fs");
const { parse, keywordTypes, tokTypes } = require("acorn");

const KINDS = new Map([
  [tokTypes.privateId, "private-name"],
  [tokTypes.num, "number"],
  [tokTypes.string, "string"],
  [tokTypes.regexp, "regex"],
  [tokTypes.template, "template"],
  [tokTypes.invalidTemplate, "template"],
]);

// The parser makes a name of the keyword in `{ default: 1 }`, so a word goes by its spelling.
function kind(token, before, slice) {
  if (token.type !== tokTypes.name && !token.type.keyword) {
    return KINDS.get(token.type) ?? "punctuator";
  }
  const isProperty = before === tokTypes.dot || before === tokTypes.questionDot;
  return Object.hasOwn(keywordTypes, slice) && !isProperty ? "keyword" : "name";
}

function tokens(text, sourceType) {
  const onToken = [];
  const allowReturnOutsideFunction = true;
  parse(text, { ecmaVersion: "latest", sourceType, onToken, allowReturnOutsideFunction });
  // The empty ones are the end of the file, and the text between adjacent parts of a template.
  return onToken.filter((token) => token.start < token.end);
}

function listing(text) {
  let parsed;
  try {
    parsed = tokens(text, "module");
  } catch {
    parsed = tokens(text, "script");
  }
  // acorn counts UTF-16 code units.
  let [units, bytes] = [0, 0];
  const offset = (next) => {
    bytes += Buffer.byteLength(text.slice(units, next));
    units = next;
    return bytes;
  };
  const lines = parsed.map((token, index) => {
    const name = kind(token, parsed[index - 1]?.type, text.slice(token.start, token.end));
    return `${name} ${offset(token.start)} ${offset(token.end)}\n`;
  });
  return lines.join("");
}

function record(path) {
  const text = fs.readFileSync(path, "utf8");
  try {
    const lines = listing(text);
    return `${Buffer.byteLength(text)} ${lines.length} ${path}\n${text}${lines}`;
  } catch (error) {
    throw new Error(`acorn cannot parse ${path}`, { cause: error });
  }
}

function files(path) {
  if (!fs.statSync(path).isDirectory()) return /\.[cm]?js$/.test(path) ? [path] : [];
  return fs.readdirSync(path).sort().flatMap((name) => files(`${path}/${name}`));
}

for (const path of process.argv.slice(2).flatMap(files)) process.stdout.write(record(path));
