//! `Lexer` and `SpannedIter`, written once for this crate and for `fsm-logos`.
//!
//! They cannot be one type. `fsm-logos` must have no method that logos lacks, since that could hide
//! a method of a user's trait; and its trait must be one that users can implement by hand.

pub use fsm_scan::scanner::{FixedBits, NoModes, Scanner};

/// Defines both types over a token trait, less `Iterator for Lexer`. It needs `Span`, a `Source`
/// with `is_boundary`, and the functions `part` and `length` of a source, in scope.
/// `example` is the code that opens each example: it defines `Token`, with a variant `Word`.
#[doc(hidden)]
#[macro_export]
macro_rules! __lexer_front {
    (
        <'source, Token: $Lex:ident>
        scanner: $scanner:ty,
        peeked: $peeked:ty,
        slice: $slice:ty,
        example: $example:expr,
    ) => {
        /// An iterator over the tokens of a text, and the view that callbacks get of the current match.
        ///
        /// ```
        #[doc = $example]
        /// let mut lexer = Token::lexer("one two");
        /// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
        /// assert_eq!((lexer.slice(), lexer.span()), ("one", 0..3));
        /// ```
        pub struct Lexer<'source, Token: $Lex<'source>> {
            pub(crate) source: &'source Token::Source,
            pub(crate) scanner: $scanner,
            pub(crate) peeked: Option<$peeked>,
            /// State that callbacks share.
            pub extras: Token::Extras,
        }

        impl<'source, Token: $Lex<'source>> Lexer<'source, Token> {
            /// A lexer at the start of the text.
            ///
            /// ```
            #[doc = $example]
            /// assert_eq!(Lexer::<Token>::new("one two").count(), 2);
            /// ```
            #[inline]
            pub fn new(source: &'source Token::Source) -> Self
            where
                Token::Extras: Default,
            {
                Self::with_extras(source, Default::default())
            }

            /// A lexer at the start of the text, with these extras.
            ///
            /// ```
            #[doc = $example]
            /// assert_eq!(Lexer::<Token>::with_extras("one two", ()).count(), 2);
            /// ```
            #[inline]
            pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
                Lexer {
                    source,
                    scanner: $crate::front::Scanner::new(),
                    peeked: None,
                    extras,
                }
            }

            /// A lexer of a text that more may follow. Where a token could go on past the end, `next` gives
            /// `None` and runs no callback; lexing resumes from `span().start` in a lexer of the longer text.
            ///
            /// ```
            #[doc = $example]
            /// let mut lexer = Lexer::<Token>::new_partial("one tw");
            /// assert_eq!(lexer.next(), Some(Ok(Token::Word)));
            /// assert_eq!(lexer.next(), None); // More letters may follow "tw".
            /// assert_eq!(lexer.span().start, 4);
            /// ```
            #[inline]
            pub fn new_partial(source: &'source Token::Source) -> Self
            where
                Token::Extras: Default,
            {
                Self::partial_with_extras(source, Default::default())
            }

            /// As [`new_partial`](Self::new_partial), with these extras.
            ///
            /// ```
            #[doc = $example]
            /// assert_eq!(Lexer::<Token>::partial_with_extras("one tw", ()).count(), 1);
            /// ```
            #[inline]
            pub fn partial_with_extras(
                source: &'source Token::Source,
                extras: Token::Extras,
            ) -> Self {
                let mut lexer = Self::with_extras(source, extras);
                lexer.scanner = $crate::front::Scanner::at(0..0, true);
                lexer
            }

            /// The whole text.
            ///
            /// ```
            #[doc = $example]
            /// let mut lexer = Token::lexer("one two");
            /// lexer.next();
            /// lexer.next();
            /// let before = &lexer.source()[..lexer.span().start];
            /// assert_eq!(before, "one ");
            /// ```
            #[inline]
            pub fn source(&self) -> &'source Token::Source {
                self.source
            }

            /// The bytes of the current token or error.
            ///
            /// ```
            #[doc = $example]
            /// let mut lexer = Token::lexer("one two");
            /// lexer.next();
            /// lexer.next();
            /// assert_eq!(lexer.span(), 4..7);
            /// ```
            #[inline]
            pub fn span(&self) -> Span {
                self.scanner.span()
            }

            /// The text of the current token or error.
            ///
            /// ```
            #[doc = $example]
            /// let mut lexer = Token::lexer("one two");
            /// lexer.next();
            /// assert_eq!(lexer.slice(), "one");
            /// ```
            #[inline]
            pub fn slice(&self) -> $slice {
                part(self.source, self.span())
            }

            /// The text after the current token.
            ///
            /// ```
            #[doc = $example]
            /// let mut lexer = Token::lexer("one two");
            /// lexer.next();
            /// assert_eq!(lexer.remainder(), " two");
            /// ```
            #[inline]
            pub fn remainder(&self) -> $slice {
                part(self.source, self.span().end..length(self.source))
            }

            /// Makes the current token longer by this many bytes.
            ///
            /// # Panics
            /// If it would end past the text or inside a character. The lexer is then unchanged.
            ///
            /// ```
            #[doc = $example]
            /// let mut lexer = Token::lexer("one two");
            /// lexer.next();
            /// lexer.bump(lexer.remainder().len());
            /// assert_eq!(lexer.slice(), "one two");
            /// ```
            #[inline]
            #[track_caller]
            pub fn bump(&mut self, bytes: usize) {
                let end = self.span().end.saturating_add(bytes);
                assert!(Source::is_boundary(self.source, end), "Invalid Lexer bump");
                self.peeked = None;
                self.scanner.extend_to(end);
            }

            /// An iterator that gives each token with its span.
            ///
            /// ```
            #[doc = $example]
            /// let tokens: Vec<_> = Token::lexer("one ?").spanned().collect();
            /// assert_eq!(tokens, [(Ok(Token::Word), 0..3), (Err(()), 4..5)]);
            /// ```
            #[inline]
            pub fn spanned(self) -> SpannedIter<'source, Token> {
                SpannedIter { lexer: self }
            }

            /// Goes on from here with another enum's rules, from their start. The span stays, and the
            /// extras are converted.
            ///
            /// ```
            #[doc = $example]
            /// let mut lexer = Token::lexer("one two");
            /// lexer.next();
            /// let other = lexer.morph::<Token>(); // Any enum with the same source type will do.
            /// assert_eq!((other.slice(), other.remainder()), ("one", " two"));
            /// ```
            #[inline]
            pub fn morph<Other>(self) -> Lexer<'source, Other>
            where
                Other: $Lex<'source, Source = Token::Source>,
                Token::Extras: Into<Other::Extras>,
            {
                self.morph_map_extras(Into::into)
            }

            /// As [`morph`](Self::morph), with these extras.
            #[inline]
            pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
            where
                Other: $Lex<'source, Source = Token::Source>,
            {
                self.morph_map_extras(|_| extras)
            }

            /// As [`morph`](Self::morph), with default extras.
            #[inline]
            pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
            where
                Other: $Lex<'source, Source = Token::Source>,
                Other::Extras: Default,
            {
                self.morph_with_extras(Default::default())
            }

            /// As [`morph`](Self::morph), with extras made from the present ones.
            #[inline]
            pub fn morph_map_extras<Other, Map>(self, map: Map) -> Lexer<'source, Other>
            where
                Map: FnOnce(Token::Extras) -> Other::Extras,
                Other: $Lex<'source, Source = Token::Source>,
            {
                Lexer {
                    source: self.source,
                    scanner: self.scanner.morph(),
                    peeked: None,
                    extras: map(self.extras),
                }
            }
        }

        impl<'source, Token> Clone for Lexer<'source, Token>
        where
            Token: $Lex<'source> + Clone,
            Token::Extras: Clone,
        {
            #[inline]
            fn clone(&self) -> Self {
                Lexer {
                    source: self.source,
                    scanner: self.scanner.clone(),
                    peeked: self.peeked.clone(),
                    extras: self.extras.clone(),
                }
            }
        }

        impl<'source, Token> ::core::fmt::Debug for Lexer<'source, Token>
        where
            Token: $Lex<'source>,
            Token::Source: ::core::fmt::Debug,
            Token::Extras: ::core::fmt::Debug,
        {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct("Lexer")
                    .field("source", &self.source)
                    .field("extras", &self.extras)
                    .finish_non_exhaustive()
            }
        }

        /// The iterator of [`Lexer::spanned`]. It dereferences to the lexer.
        ///
        /// ```
        #[doc = $example]
        /// let mut tokens = Token::lexer("one two").spanned();
        /// assert_eq!(tokens.next(), Some((Ok(Token::Word), 0..3)));
        /// assert_eq!(tokens.remainder(), " two");
        /// ```
        pub struct SpannedIter<'source, Token: $Lex<'source>> {
            lexer: Lexer<'source, Token>,
        }

        impl<'source, Token: $Lex<'source>> Iterator for SpannedIter<'source, Token> {
            type Item = (Result<Token, Token::Error>, Span);

            #[inline(always)]
            fn next(&mut self) -> Option<Self::Item> {
                Some((self.lexer.next()?, self.lexer.span()))
            }
        }

        impl<'source, Token> Clone for SpannedIter<'source, Token>
        where
            Token: $Lex<'source> + Clone,
            Token::Extras: Clone,
        {
            #[inline]
            fn clone(&self) -> Self {
                self.lexer.clone().spanned()
            }
        }

        impl<'source, Token: $Lex<'source>> ::core::ops::Deref for SpannedIter<'source, Token> {
            type Target = Lexer<'source, Token>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.lexer
            }
        }

        impl<'source, Token: $Lex<'source>> ::core::ops::DerefMut for SpannedIter<'source, Token> {
            #[inline]
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.lexer
            }
        }
    };
}
