//! Users' text as the content of an HTML element.

use std::fmt::{self, Write};

/// Text that no browser reads as markup.
pub struct Text<'a>(pub &'a str);

/// [`Text`] in a `code` element.
pub struct Code<'a>(pub &'a str);

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            // These would reverse the text after them.
            '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {
                write!(f, "{}", c.escape_unicode())
            }
            _ if c.is_control() && c != '\n' => write!(f, "{}", c.escape_default()),
            _ => f.write_char(c),
        })
    }
}

impl fmt::Display for Code<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<code>{}</code>", Text(self.0))
    }
}
