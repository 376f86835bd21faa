//! Saving what a lexer carries from one token to the next, and going on from it in another lexer.

use core::fmt;

use fsm_scan::scanner::{Modes, Scanner};
use fsm_scan::{MAX_MODE_DEPTH, ModeChange, ModeId};

use crate::{Lex, Lexer};

/// All that a lexer's rules know of the tokens so far: the modes and, where they use `after`, as much
/// of the last token as they can tell. It holds no text, no offset and no extras.
///
/// Equal states before equal texts give equal tokens. So an editor can keep the state at the start
/// of each line, lex again from an edited line, and stop at a line whose state is what it was.
///
/// ```
/// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
/// enum Token {
///     #[token("\"", push = string)]
///     #[token("\"", mode = string, pop)]
///     Quote,
///     #[regex("[^\"]+", mode = string)]
///     Text,
/// }
///
/// let mut first_line = Token::lexer("\"one\n");
/// first_line.by_ref().for_each(drop);
/// let saved: fsm_lex::State = first_line.state();
///
/// let mut second_line = Token::lexer("two\"");
/// second_line.restore(&saved);
/// assert_eq!(second_line.next(), Some(Ok(Token::Text)));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct State {
    /// The modes to return to, the outermost first, and then the current mode. The rest are 0.
    modes: [u8; MAX_MODE_DEPTH + 1],
    depth: u8,
    predecessor: u32,
}

impl State {
    pub(crate) fn of<M: Modes>(modes: &M) -> Self {
        let mut state = State {
            modes: [0; MAX_MODE_DEPTH + 1],
            depth: modes.depth() as u8,
            predecessor: modes.last_token().map_or(0, |last| last.class),
        };
        let all = modes.saved().iter().copied().chain([modes.current()]);
        for (place, mode) in state.modes.iter_mut().zip(all) {
            *place = mode.index() as u8;
        }
        state
    }

    fn modes(&self) -> &[u8] {
        &self.modes[..=usize::from(self.depth)]
    }

    #[track_caller]
    pub(crate) fn put_into<'source, Token: Lex<'source>>(
        &self,
        scanner: &mut Scanner<Token::Modes, Token::Bits>,
    ) {
        let mut fits = (self.predecessor as usize) < Token::TABLES.predecessors.count();
        let mut modes = Token::Modes::MAIN;
        for (place, &mode) in self.modes().iter().enumerate() {
            let enter = if place == 0 {
                ModeChange::Goto
            } else {
                ModeChange::Push
            };
            fits &= usize::from(mode) < Token::MODES.len()
                && modes.change(enter(ModeId::new(mode))).is_ok();
        }
        assert!(fits, "this state is from a lexer with other rules");
        if let (Some(new), Some(old)) = (modes.last_token_mut(), scanner.modes().last_token()) {
            *new = *old;
            new.class = self.predecessor;
        }
        scanner.set_modes(modes);
    }
}

/// The state at the start of a text.
impl Default for State {
    fn default() -> Self {
        State::of(&fsm_scan::scanner::NoModes)
    }
}

impl fmt::Debug for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("State")
            .field("modes", &self.modes())
            .field("predecessor", &self.predecessor)
            .finish()
    }
}

impl<'source, Token: Lex<'source>> Lexer<'source, Token> {
    /// The state in which the next token is read. A [`peek`](Self::peek) does not change it.
    /// [`State`] has an example.
    pub fn state(&self) -> State {
        State::of(self.scanner.modes())
    }

    /// Reads the next token in this state. The lexer stays where it is in the text: to move it, use
    /// [`seek`](Self::seek). [`State`] has an example.
    ///
    /// # Panics
    /// If the state is from another enum's lexer, and names what this one does not have. The lexer
    /// is then unchanged.
    #[track_caller]
    pub fn restore(&mut self, state: &State) {
        state.put_into::<Token>(&mut self.scanner);
        self.peeked = None;
    }
}
