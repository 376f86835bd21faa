//! All the tokens of a text, in three arrays.
//!
//! `transducer` is an automaton that never stops between tokens, and `translate` prepares its input.
//! `lanes` runs it over eight parts of the text at once, and `run` makes items of what they find. `pace`
//! leaves the text to the scanner where that is quicker, and `parallel` gives parts to other threads.

mod arrays;
mod engine;
mod lanes;
mod pace;
#[cfg(feature = "rayon")]
mod parallel;
mod run;
#[cfg(test)]
mod tests;
mod transducer;
mod translate;

use alloc::vec::Vec;
use core::fmt;

use crate::{Lex, Lexer, Source, Span};
use arrays::Arrays;
pub use engine::Forced;
use engine::LazyEngine;
use run::Run;

/// All the items of a text, with their starts and their ends in arrays of their own.
///
/// The items are exactly those of [`Lexer::spanned`], and on long texts they come several times as
/// quickly. A buffer keeps its memory from text to text, so use one for all of them. A token takes
/// 8 bytes and the size of its item.
///
/// The lifetime only names the enum's error type. A buffer of tokens that do not borrow takes texts
/// of any lifetime, and as a field it is a `TokenBuffer<'static, Token>`.
///
/// ```
/// #[derive(fsm_lex::Lexer, Clone, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut tokens = fsm_lex::TokenBuffer::<Token>::new();
/// tokens.tokenize("to be ?")?;
/// assert_eq!(tokens.items(), [Ok(Token::Word), Ok(Token::Word), Err(())]);
/// assert_eq!((tokens.starts(), tokens.ends()), (&[0, 3, 6][..], &[2, 5, 7][..]));
/// assert_eq!(tokens.get(1), Some((Ok(Token::Word), 3..5)));
/// # Ok::<(), fsm_lex::TextTooLong>(())
/// ```
pub struct TokenBuffer<'source, Token: Lex<'source>> {
    storage: Storage<Result<Token, Token::Error>>,
}

/// A buffer without its lifetime.
pub struct Storage<Item> {
    arrays: Arrays<Item>,
    engine: LazyEngine,
    forced: Option<Forced>,
}

/// A text is too long for the 32-bit offsets of a [`TokenBuffer`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TextTooLong {
    /// The length of the text, in bytes.
    pub length: usize,
}

impl fmt::Display for TextTooLong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the text has {} bytes, and a token buffer takes less than 4 GiB",
            self.length
        )
    }
}

impl core::error::Error for TextTooLong {}

/// A token enum that can be lexed from a text of the lifetime `'text`. Every [`Lex`] is one.
///
/// It stands in for `Lex<'text>`, which the compiler could not tell from the buffer's own `Lex<'source>`.
pub trait Tokenize<'text, S: ?Sized, Extras, Error>: Sized {
    #[doc(hidden)]
    fn __fill(
        storage: &mut Storage<Result<Self, Error>>,
        text: &'text S,
        extras: Extras,
    ) -> Result<Extras, TextTooLong>;

    #[cfg(feature = "rayon")]
    #[doc(hidden)]
    fn __fill_in_parallel(
        storage: &mut Storage<Result<Self, Error>>,
        text: &'text S,
        extras: Extras,
    ) -> Result<Extras, TextTooLong>;
}

impl<'text, Token, S, Extras, Error> Tokenize<'text, S, Extras, Error> for Token
where
    Token: Lex<'text, Source = S, Extras = Extras, Error = Error>,
    S: Source + ?Sized + 'text,
{
    #[inline]
    fn __fill(
        storage: &mut Storage<Result<Self, Error>>,
        text: &'text S,
        extras: Extras,
    ) -> Result<Extras, TextTooLong> {
        fill(storage, text, extras, |run, engine| {
            run.advance_to(&engine.transducer, &mut engine.cursor, text.as_ref().len());
        })
    }

    #[cfg(feature = "rayon")]
    #[inline]
    fn __fill_in_parallel(
        storage: &mut Storage<Result<Self, Error>>,
        text: &'text S,
        extras: Extras,
    ) -> Result<Extras, TextTooLong> {
        let segment = storage.forced.map_or(parallel::SEGMENT, |it| it.segment);
        fill(storage, text, extras, |run, engine| {
            run.advance_in_parallel(engine, segment)
        })
    }
}

#[inline]
fn fill<'text, Token: Lex<'text>>(
    storage: &mut Storage<Result<Token, Token::Error>>,
    text: &'text Token::Source,
    extras: Token::Extras,
    by_lanes: impl FnOnce(&mut Run<'_, 'text, Token>, &mut engine::Engine),
) -> Result<Token::Extras, TextTooLong> {
    let length = text.as_ref().len();
    u32::try_from(length).map_err(|_| TextTooLong { length })?;
    storage.arrays.items.clear();
    let mut lexer = Lexer::with_extras(text, extras);
    let mut run = Run::new(&mut storage.arrays, &mut lexer);
    if let Some(engine) = storage.engine.for_text::<Token>(text, storage.forced) {
        by_lanes(&mut run, engine);
    }
    if !run.is_done {
        run.scan_to(usize::MAX);
    }
    Ok(lexer.extras)
}

impl<'source, Token: Lex<'source>> TokenBuffer<'source, Token> {
    /// An empty buffer, which has allocated nothing.
    pub fn new() -> Self {
        let arrays = Arrays {
            items: Vec::new(),
            offsets: Default::default(),
        };
        TokenBuffer {
            storage: Storage {
                arrays,
                engine: LazyEngine::Waiting(0),
                forced: None,
            },
        }
    }

    /// Replaces the items with those of this text. Callbacks run once each, in order.
    ///
    /// # Errors
    /// If the text has 4 GiB or more. The buffer is then unchanged.
    #[inline]
    pub fn tokenize<'text>(&mut self, text: &'text Token::Source) -> Result<(), TextTooLong>
    where
        Token: Tokenize<'text, Token::Source, Token::Extras, Token::Error>,
        Token::Extras: Default,
    {
        self.tokenize_with_extras(text, Default::default())
            .map(drop)
    }

    /// As [`tokenize`](Self::tokenize), with these extras. It returns them as the callbacks leave them.
    ///
    /// # Errors
    /// If the text has 4 GiB or more. The buffer is then unchanged.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer)]
    /// #[lexer(extras = usize, skip("\n", |lex| lex.extras += 1))]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut tokens = fsm_lex::TokenBuffer::<Token>::new();
    /// let last_line = tokens.tokenize_with_extras("to\nbe\n", 1)?;
    /// assert_eq!((tokens.len(), last_line), (2, 3));
    /// # Ok::<(), fsm_lex::TextTooLong>(())
    /// ```
    #[inline]
    pub fn tokenize_with_extras<'text>(
        &mut self,
        text: &'text Token::Source,
        extras: Token::Extras,
    ) -> Result<Token::Extras, TextTooLong>
    where
        Token: Tokenize<'text, Token::Source, Token::Extras, Token::Error>,
    {
        Token::__fill(&mut self.storage, text, extras)
    }

    /// As [`tokenize`](Self::tokenize), with the same result, on the threads of rayon's current pool.
    /// Callbacks still run in order on the calling thread, so the tokens need not be `Send`.
    ///
    /// # Errors
    /// If the text has 4 GiB or more. The buffer is then unchanged.
    #[cfg(feature = "rayon")]
    #[inline]
    pub fn par_tokenize<'text>(&mut self, text: &'text Token::Source) -> Result<(), TextTooLong>
    where
        Token: Tokenize<'text, Token::Source, Token::Extras, Token::Error>,
        Token::Extras: Default,
    {
        self.par_tokenize_with_extras(text, Default::default())
            .map(drop)
    }

    /// As [`par_tokenize`](Self::par_tokenize), with these extras. It returns them as the callbacks
    /// leave them.
    ///
    /// # Errors
    /// If the text has 4 GiB or more. The buffer is then unchanged.
    #[cfg(feature = "rayon")]
    #[inline]
    pub fn par_tokenize_with_extras<'text>(
        &mut self,
        text: &'text Token::Source,
        extras: Token::Extras,
    ) -> Result<Token::Extras, TextTooLong>
    where
        Token: Tokenize<'text, Token::Source, Token::Extras, Token::Error>,
    {
        Token::__fill_in_parallel(&mut self.storage, text, extras)
    }

    /// How many items there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.items().len()
    }

    /// Whether there are none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.items().is_empty()
    }

    /// Each token or error.
    #[inline]
    pub fn items(&self) -> &[Result<Token, Token::Error>] {
        &self.storage.arrays.items
    }

    /// The offset at which each item starts.
    #[inline]
    pub fn starts(&self) -> &[u32] {
        &self.storage.arrays.offsets.starts[..self.len()]
    }

    /// The offset at which each item ends.
    #[inline]
    pub fn ends(&self) -> &[u32] {
        &self.storage.arrays.offsets.ends[..self.len()]
    }

    /// The bytes of the item at this index, if there is one.
    #[inline]
    pub fn span(&self, index: usize) -> Option<Span> {
        Some(*self.starts().get(index)? as usize..self.ends()[index] as usize)
    }

    /// A clone of the item at this index and its span, if there is one.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(Result<Token, Token::Error>, Span)>
    where
        Token: Clone,
    {
        Some((self.items().get(index)?.clone(), self.span(index)?))
    }

    /// A clone of each item and its span, as [`Lexer::spanned`] gives them.
    #[inline]
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Result<Token, Token::Error>, Span)> + ExactSizeIterator + Clone
    where
        Token: Clone,
    {
        let spans = self.starts().iter().zip(self.ends());
        self.items()
            .iter()
            .cloned()
            .zip(spans.map(|(&start, &end)| start as usize..end as usize))
    }

    /// Removes the items, and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        self.storage.arrays.items.clear();
    }

    /// An empty buffer with this one's memory, for the same enum with another lifetime. So tokens
    /// that borrow can come from texts that do not live equally long.
    ///
    /// ```
    /// #[derive(fsm_lex::Lexer)]
    /// enum Token<'s> {
    ///     #[regex("[0-9]+")]
    ///     Digits(&'s str),
    /// }
    ///
    /// let mut spare = fsm_lex::TokenBuffer::<Token>::new();
    /// for number in 0..3 {
    ///     let (text, mut tokens) = (number.to_string(), spare.recycle::<Token>());
    ///     tokens.tokenize(&text)?;
    ///     assert!(matches!(tokens.items(), [Ok(Token::Digits(digits))] if *digits == text));
    ///     spare = tokens.recycle();
    /// }
    /// # Ok::<(), fsm_lex::TextTooLong>(())
    /// ```
    pub fn recycle<'other, Other: Lex<'other>>(mut self) -> TokenBuffer<'other, Other> {
        self.clear();
        let Storage {
            arrays,
            engine,
            forced,
        } = self.storage;
        // Collecting reuses the allocation, where the items are of one size.
        let items = arrays.items.into_iter().filter_map(|_| None).collect();
        let is_same = core::ptr::eq(Token::TABLES.column_of_byte, Other::TABLES.column_of_byte)
            && Token::__CODES == Other::__CODES;
        let engine = if is_same {
            engine
        } else {
            LazyEngine::Waiting(0)
        };
        TokenBuffer {
            storage: Storage {
                arrays: Arrays {
                    items,
                    offsets: arrays.offsets,
                },
                engine,
                forced,
            },
        }
    }

    /// A buffer that uses the lanes wherever it can.
    #[doc(hidden)]
    pub fn __forced(forced: Forced) -> Self {
        let mut buffer = Self::new();
        buffer.storage.forced = Some(forced);
        buffer
    }

    /// How many tokens of the last long text came from the lanes of this thread, and of others.
    #[doc(hidden)]
    pub fn __from_lanes(&self) -> [usize; 2] {
        match &self.storage.engine {
            LazyEngine::Built(engine) => [engine.cursor.tokens, engine.cursor.joined],
            _ => [0; 2],
        }
    }
}

impl<'source, Token: Lex<'source>> Default for TokenBuffer<'source, Token> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'source, Token: Lex<'source> + fmt::Debug> fmt::Debug for TokenBuffer<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spans = (0..self.len()).filter_map(|index| self.span(index));
        f.debug_list()
            .entries(self.items().iter().zip(spans))
            .finish()
    }
}
