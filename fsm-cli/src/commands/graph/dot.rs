//! A [`Drawing`] in the DOT language of Graphviz.

use std::fmt;

use super::drawing::{Drawing, Transition};

const HEAD: &str = r##"digraph lexer {
  rankdir=LR
  node [shape=circle, fontname="Helvetica", fontsize=12, width=0.35, margin=0.03]
  edge [fontname="Courier", fontsize=12, arrowsize=0.7]
"##;

const ACCEPTING: &str =
    r##"shape=box, style="rounded,filled", fillcolor="#e3f0ff", peripheries=2, margin=0.1"##;

pub struct Dot<'a>(pub &'a Drawing);

impl fmt::Display for Dot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(HEAD)?;
        for (index, start) in self.0.starts.iter().enumerate() {
            let name = quote(&start.name);
            writeln!(f, "  m{index} [label={name}, shape=plaintext]")?;
            for (to, condition) in &start.arrows {
                let (to, label) = (to.index(), quote(condition));
                writeln!(f, "  m{index} -> s{to} [label={label}]")?;
            }
        }
        for (state, accepts) in &self.0.states {
            let state = state.index();
            let lines: Vec<_> = accepts.iter().map(|(_, line)| line.as_str()).collect();
            if lines.is_empty() {
                writeln!(f, "  s{state} [label=\"{state}\"]")?;
            } else {
                let label = quote(&lines.join("\n"));
                writeln!(f, "  s{state} [label={label}, {ACCEPTING}]")?;
            }
        }
        for edge in &self.0.edges {
            let (from, to, label) = (edge.from.index(), edge.to.index(), quote(&edge.label));
            let style = match edge.kind {
                Transition::Reads => "",
                Transition::Empty | Transition::Returns => ", style=dashed",
            };
            writeln!(f, "  s{from} -> s{to} [label={label}{style}]")?;
        }
        f.write_str("}\n")
    }
}

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn quote(text: &str) -> String {
    let text = text.replace('\\', r"\\").replace('"', "\\\"");
    format!("\"{}\"", text.replace('&', "&amp;").replace('\n', r"\n"))
}
