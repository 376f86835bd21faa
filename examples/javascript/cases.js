#!/usr/bin/env node
// Tokens that published packages seldom have.

// A slash that the token before decides.
a = b / c / d, /=/.test(a), a /= 2, /[/\]]\//giu, a[0] / 2 / 1, this / 2 / 1, `` / 2 / 1;
a.return / 2 / 1, a?.typeof, typeof /x/, /x/ / 2 / 1, a /* b */ / c / d, (/* a */ /x/);

// A slash that only a parser decides, each way.
if (a) /`{/.test(b) / 2 / 1;
(a) / 2 / 1;
{} /x/.test(a);
a = {} / /x/.lastIndex;
a++ / 2 / 1, --/'/.lastIndex;
for (a of /"/.exec(b));
async function* f() { await /x/; yield /x/; }
await / 2 / 1, yield / 2 / 1;

// Templates.
`a${`b${{ c: `}` }.c}`}$ $$${a}\${ \` {$}${a}${b}/x/ $`, `$`, `$${a}`, `{$\n`, f`\unicode`;
`${function () { if (a) /}/.test(b); }}
`;

// Numbers, names, strings and punctuators.
a?.5:1., 1..a, 1_000n, 0XfFn, 0o17, 0b1_0, 017, 1.e-3, .5E+1;
class A { #été = 1; static delete() { return #été in this; } }
\u0061b, a\u{62}, $, _, 語, 𠮷, '\'😀', "a\
b";
a >>>= b ** c, a **= b, a ??= b, a ||= c, a &&= d, a !== b, (...a) => ~a;
