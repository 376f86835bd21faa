//! A [`Drawing`] as a Mermaid flowchart.

use std::fmt;

use super::drawing::{Drawing, Transition};

pub struct Mermaid<'a>(pub &'a Drawing);

/// Mermaid's defaults for `maxEdges` and `maxTextSize`.
const MOST_EDGES: usize = 500;
const MOST_CHARACTERS: usize = 50_000;

impl Mermaid<'_> {
    /// Why Mermaid would refuse the chart, which is written as this text.
    pub fn excess(&self, text: &str) -> Option<String> {
        let arrows: usize = self.0.starts.iter().map(|start| start.arrows.len()).sum();
        let sizes = [
            ("edges", arrows + self.0.edges.len(), MOST_EDGES),
            ("characters", text.encode_utf16().count(), MOST_CHARACTERS),
        ];
        let (what, count, most) = sizes.into_iter().find(|(_, count, most)| count > most)?;
        Some(format!(
            "this chart has {count} {what}, and by default Mermaid refuses more than {most}"
        ))
    }
}

impl fmt::Display for Mermaid<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "flowchart LR")?;
        for (index, start) in self.0.starts.iter().enumerate() {
            writeln!(f, "  m{index}>\"{}\"]", escape(&start.name))?;
            for (to, condition) in &start.arrows {
                writeln!(f, "  m{index} -->{} s{}", label(condition), to.index())?;
            }
        }
        for (state, accepts) in &self.0.states {
            let state = state.index();
            let lines: Vec<_> = accepts.iter().map(|(_, line)| escape(line)).collect();
            if lines.is_empty() {
                writeln!(f, "  s{state}((\"{state}\"))")?;
            } else {
                writeln!(f, "  s{state}[[\"{}\"]]", lines.join("<br>"))?;
            }
        }
        for edge in &self.0.edges {
            let (from, to) = (edge.from.index(), edge.to.index());
            let arrow = match edge.kind {
                Transition::Reads => "-->",
                Transition::Empty | Transition::Returns => "-.->",
            };
            writeln!(f, "  s{from} {arrow}{} s{to}", label(&edge.label))?;
        }
        Ok(())
    }
}

fn label(text: &str) -> String {
    match text {
        "" => String::new(),
        _ => format!("|\"{}\"|", escape(text)),
    }
}

/// A label may be read as Markdown, HTML, mathematics or an icon's name, so all that is not known
/// to be harmless becomes a character code.
fn escape(text: &str) -> String {
    let escape = |(offset, c): (usize, char)| {
        let harmless = c.is_alphanumeric() || "[]^,".contains(c) || offset > 0 && " -".contains(c);
        if harmless {
            c.to_string()
        } else {
            format!("#{};", u32::from(c))
        }
    };
    text.char_indices().map(escape).collect()
}
