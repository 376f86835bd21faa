//! A lexer over a reader. It lexes a buffer as partial input, and when a token runs into the end of
//! the buffer, drops what is behind that token and reads until the token is complete.

mod buffer;
mod error;
mod token;

use alloc::vec;
use alloc::vec::Vec;
use core::mem;
use std::io::{ErrorKind, Read};

pub use buffer::Streamed;
pub use error::StreamError;
use fsm_scan::scanner::{Bits, Modes, Pending, Scanner};
use fsm_scan::tables::BYTE_ORDER_MARK;

use crate::program::ProgramOf;
use crate::{Lex, Lexer, Source};

/// How much one read asks for.
const CHUNK: usize = 64 << 10;

/// The bytes of the longest character, which may have to be read to see that a token has ended.
const LOOK_AHEAD: usize = 4;

type Buffer<Token> = <<Token as Lex<'static>>::Source as Streamed>::Buffer;

/// An iterator over the tokens of any [`Read`], in memory bounded by the longest token.
///
/// However the input is split into reads, the tokens are those of the whole text. They cannot
/// borrow from it, and a callback sees only the buffered part: its `span` counts from the start of
/// that, and `remainder` may end early.
///
/// ```
/// use fsm_lex::{Lexer, Stream};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
///     Number(u64),
/// }
///
/// let mut stream = Stream::<Token, _>::new(&b"12 345"[..]);
/// assert_eq!(stream.nth(1).unwrap()?, Token::Number(345));
/// assert_eq!((stream.span(), stream.slice()), (3..6, "345"));
/// # Ok::<(), fsm_lex::StreamError<()>>(())
/// ```
pub struct Stream<Token: Lex<'static, Source: Streamed>, R> {
    reader: R,
    /// Where reads go. The first `split` bytes are the start of a character.
    chunk: Vec<u8>,
    split: usize,
    buffer: Buffer<Token>,
    /// The offset in the input of the start of `buffer`.
    base: u64,
    scanner: Scanner<Token::Modes, Token::Bits>,
    /// Absent only while a callback runs, or after one has panicked.
    extras: Option<Token::Extras>,
    /// The token that waits for more text.
    pending: Option<Pending>,
    input: Input,
    limit: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Input {
    Open,
    Ended,
    /// Invalid UTF-8 follows the buffer.
    Invalid,
    /// An error has ended the stream.
    Failed,
}

impl<Token: Lex<'static, Source: Streamed>, R> Stream<Token, R> {
    /// The limit on a token unless [`max_token_length`](Self::max_token_length) sets another: 8 MiB.
    pub const DEFAULT_MAX_TOKEN_LENGTH: usize = 8 << 20;

    /// A lexer of what the reader gives. It has a buffer of its own.
    pub fn new(reader: R) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(reader, Default::default())
    }

    /// As [`new`](Self::new), with these extras.
    pub fn with_extras(reader: R, extras: Token::Extras) -> Self {
        Stream {
            reader,
            chunk: vec![0; CHUNK],
            split: 0,
            buffer: Default::default(),
            base: 0,
            scanner: Scanner::at(0..0, true),
            extras: Some(extras),
            pending: None,
            input: Input::Open,
            limit: Self::DEFAULT_MAX_TOKEN_LENGTH,
        }
    }

    /// Sets how many bytes a token or skip may need, counting those that are read past it in hope
    /// of a longer one. The stream holds four more, to see the next character; where those
    /// do not suffice, it ends with [`StreamError::TooLong`].
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut stream = fsm_lex::Stream::<Token, _>::new(&b"unreasonable"[..]).max_token_length(4);
    /// let error = stream.next().unwrap().unwrap_err();
    /// assert!(matches!(error, fsm_lex::StreamError::TooLong { offset: 0, limit: 4 }));
    /// ```
    pub fn max_token_length(mut self, bytes: usize) -> Self {
        self.limit = bytes;
        self
    }

    /// The state that callbacks share.
    ///
    /// # Panics
    /// If a callback has panicked, as does `next`.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ", extras = usize)]
    /// enum Token {
    ///     #[regex("[a-z]+", |lex| lex.extras += 1)]
    ///     Word,
    /// }
    ///
    /// let mut stream = fsm_lex::Stream::<Token, _>::new(&b"one two"[..]);
    /// stream.by_ref().for_each(drop);
    /// assert_eq!(*stream.extras(), 2);
    /// ```
    pub fn extras(&mut self) -> &mut Token::Extras {
        self.extras.as_mut().expect(POISONED)
    }

    fn text(&self) -> &[u8] {
        self.buffer.as_ref().as_ref()
    }

    /// Drops the text behind the unfinished token, but for the one symbol that assertions can see.
    fn start_waiting(&mut self) -> Pending {
        let start = self.scanner.span().start;
        let text = self.buffer.as_ref();
        // A byte-order mark stays for as long as the next token could see it.
        let is_near_start = self.base == 0 && start <= BYTE_ORDER_MARK.len();
        let kept = (0..start)
            .rfind(|&at| text.is_boundary(at) && !is_near_start)
            .unwrap_or(0);
        Token::Source::drop_front(&mut self.buffer, kept);
        self.base += kept as u64;
        if self.base > 0 {
            self.scanner.leave_start();
        }
        if let Some(last) = self.scanner.last_token_mut() {
            last.text_offset = self.base;
        }
        self.scanner.restart(start - kept, true);
        Pending::new(&self.scanner, Token::TABLES, self.text())
    }
}

const POISONED: &str = "a callback of this stream has panicked";

impl<Token: Lex<'static, Source: Streamed>, R: Read> Stream<Token, R> {
    /// Reads until the pending token is complete, or the input ends.
    fn wait<E>(&mut self) -> Result<(), StreamError<E>> {
        let start = self.scanner.span().start;
        while let Some(mut pending) = self.pending {
            let complete =
                pending.is_complete::<Token::Bits, _>(ProgramOf::<Token>::NEW, self.text());
            self.pending = (!complete && self.input == Input::Open).then_some(pending);
            match self.pending {
                Some(_) => self.read(start)?,
                None => self.scanner.restart(start, self.input == Input::Open),
            }
        }
        Ok(())
    }

    /// Never reads past the limit, so whether a token passes it does not depend on the reads.
    fn read<E>(&mut self, start: usize) -> Result<(), StreamError<E>> {
        let held = self.text().len() + self.split;
        let room = self
            .limit
            .saturating_add(LOOK_AHEAD)
            .saturating_sub(held - start);
        if room == 0 {
            self.input = Input::Failed;
            let (offset, limit) = (self.base + start as u64, self.limit);
            return Err(StreamError::TooLong { offset, limit });
        }
        let free = &mut self.chunk[self.split..];
        let wanted = room.min(free.len());
        match self.reader.read(&mut free[..wanted]) {
            Ok(0) if self.split == 0 => self.input = Input::Ended,
            Ok(0) => self.input = Input::Invalid,
            Ok(count) => {
                let filled = self.split + count;
                let (taken, valid) = Token::Source::append(&mut self.buffer, &self.chunk[..filled]);
                self.chunk.copy_within(taken..filled, 0);
                self.split = filled - taken;
                self.input = if valid { Input::Open } else { Input::Invalid };
            }
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => {
                if !matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut) {
                    self.input = Input::Failed;
                }
                let offset = self.base + held as u64;
                return Err(StreamError::Io { offset, error });
            }
        }
        Ok(())
    }
}

// The bound says that the tokens, extras and errors do not borrow from the text.
impl<Token, R, S, X, E, M, B> Iterator for Stream<Token, R>
where
    Token: for<'s> Lex<'s, Source = S, Extras = X, Error = E, Modes = M, Bits = B>,
    R: Read,
    S: Streamed + ?Sized,
    M: Modes,
    B: Bits,
{
    type Item = Result<Token, StreamError<E>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while self.input != Input::Failed {
            if self.pending.is_some() {
                if let Err(error) = self.wait() {
                    return Some(Err(error));
                }
                if self.input == Input::Invalid {
                    // The text has not ended, so it gets no `eof` token.
                    self.scanner.take_eof();
                }
            }
            let mut lexer = Lexer::<Token> {
                source: self.buffer.as_ref(),
                scanner: mem::take(&mut self.scanner),
                peeked: None,
                extras: self.extras.take().expect(POISONED),
            };
            let item = Token::lex(&mut lexer);
            (self.scanner, self.extras) = (lexer.scanner, Some(lexer.extras));
            match (item, self.input) {
                (Some(item), _) => return Some(item.map_err(StreamError::Token)),
                (None, Input::Open) => self.pending = Some(self.start_waiting()),
                (None, Input::Invalid) => {
                    self.input = Input::Failed;
                    let offset = self.base + self.text().len() as u64;
                    return Some(Err(StreamError::InvalidUtf8 { offset }));
                }
                (None, _) => break,
            }
        }
        None
    }
}
