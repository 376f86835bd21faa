//! A box of a railroad diagram, whose text wraps to the room that it is given.

use railroad::svg::{Element, HDir};
use railroad::{Node, Terminal};

/// More lines than anyone reads. The last ends in an ellipsis if there is more text.
const MAX_LINES: usize = 12;
const LINE_HEIGHT: i64 = 16;
const HALF_HEIGHT: i64 = 11;

pub struct TextBox {
    lines: Vec<String>,
    width: i64,
    is_literal: bool,
}

impl TextBox {
    pub fn new(text: &str, is_literal: bool, room: i64) -> Self {
        let text = if text == " " { "space" } else { text };
        let (mut lines, mut line) = (Vec::new(), String::new());
        for c in text.chars() {
            if !line.is_empty() && width(&format!("{line}{c}")) > room {
                if lines.len() + 1 == MAX_LINES {
                    line.pop();
                    line.push('…');
                    break;
                }
                lines.push(std::mem::take(&mut line));
            }
            line.push(c);
        }
        lines.push(line);
        TextBox {
            width: lines.iter().map(|line| width(line)).fold(0, i64::max),
            lines,
            is_literal,
        }
    }
}

/// The width of a box around one line, which allows for wide characters.
fn width(line: &str) -> i64 {
    Terminal::new(line.to_owned()).width()
}

impl Node for TextBox {
    fn entry_height(&self) -> i64 {
        HALF_HEIGHT
    }

    fn height(&self) -> i64 {
        2 * HALF_HEIGHT + LINE_HEIGHT * (self.lines.len() as i64 - 1)
    }

    fn width(&self) -> i64 {
        self.width
    }

    fn draw(&self, x: i64, y: i64, _: HDir) -> Element {
        let (class, radius) = match self.is_literal {
            true => ("terminal", 10),
            false => ("nonterminal", 0),
        };
        let frame = Element::new("rect")
            .set("x", &x)
            .set("y", &y)
            .set("width", &self.width)
            .set("height", &self.height())
            .set("rx", &radius);
        let mut group = Element::new("g").set("class", class).add(frame);
        for (row, line) in (1..).zip(&self.lines) {
            let text = Element::new("text")
                .set("x", &(x + self.width / 2))
                .set("y", &(y + LINE_HEIGHT * row));
            // SVG drops a space at the end of a line, and joins those in a row.
            group = group.add(text.text(&line.replace(' ', "\u{a0}")));
        }
        group
    }
}
