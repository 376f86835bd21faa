//! Finds where nested delimiters balance, in one pass.

/// A search that can be taken up again when more text has come.
#[derive(Clone, Copy, Debug)]
pub(super) struct Nesting {
    depth: usize,
    at: usize,
}

impl Nesting {
    /// Just after the first opening delimiter.
    pub(super) fn opened(at: usize) -> Self {
        Nesting { depth: 1, at }
    }

    /// How far the search has come.
    pub(super) fn offset(&self) -> usize {
        self.at
    }

    /// The end of the closing delimiter, if the text has it. Where both delimiters match, the
    /// longer counts. In a `partial` text it stops before a delimiter that may be cut off.
    pub(super) fn close(
        &mut self,
        text: &[u8],
        [open, close]: [&[u8]; 2],
        partial: bool,
    ) -> Option<usize> {
        let [long, short] = if open.len() > close.len() {
            [open, close]
        } else {
            [close, open]
        };
        while self.depth > 0 {
            let rest = &text[self.at..];
            let skipped = rest
                .iter()
                .position(|&byte| byte == open[0] || byte == close[0]);
            self.at += skipped.unwrap_or(rest.len());
            let rest = &text[self.at..];
            if rest.is_empty() || partial && rest.len() < long.len() && long.starts_with(rest) {
                return None;
            }
            match [long, short]
                .into_iter()
                .find(|delimiter| rest.starts_with(delimiter))
            {
                Some(delimiter) => {
                    self.depth = if delimiter == open {
                        self.depth + 1
                    } else {
                        self.depth - 1
                    };
                    self.at += delimiter.len();
                }
                None => self.at += 1,
            }
        }
        Some(self.at)
    }
}
