//! One item of `fsm lex`, as a row of text or a line of JSON.

use std::fmt;
use std::io::{self, Write};
use std::ops::Range;

use fsm_core::ScanError;
use serde_json::{Value, json};

use super::why::Why;
use super::{NOT_RUN, quoted};
use crate::render::printable;

pub const ERROR: &str = "(error)";
const SKIP: &str = "(skip)";

/// The name of a group, and its bytes if it took part in the match.
pub type Group = (String, Option<Range<usize>>);

#[derive(Clone, PartialEq, Eq)]
pub enum Kind<'a> {
    Token(&'a str),
    Skip,
    Error(Cause),
}

/// Why an item is an error.
#[derive(Clone, PartialEq, Eq)]
pub enum Cause {
    Scan(ScanError),
    /// A group cannot fill its field, as these words say.
    Field(String),
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cause::Scan(error) => error.fmt(f),
            Cause::Field(words) => f.write_str(words),
        }
    }
}

/// The closer that an unclosed delimited token lacks.
pub struct Closer {
    pub text: Vec<u8>,
    pub whole_line: bool,
}

pub struct Columns {
    pub range: usize,
    pub name: usize,
}

pub struct Item<'a> {
    pub kind: Kind<'a>,
    /// The whole input.
    pub text: &'a [u8],
    pub span: Range<usize>,
    /// Whether its rule has a callback, which might have made something else of it.
    pub has_callback: bool,
    pub groups: Vec<Group>,
    pub closer: Option<Closer>,
    /// The message for a token that the end of the text cuts short.
    pub unterminated: Option<String>,
    /// Of unmatched text, a sentence for each match that a look-ahead rejected.
    pub look_aheads: Vec<String>,
    pub why: Option<Why<'a>>,
}

impl<'a> Item<'a> {
    pub fn new(kind: Kind<'a>, text: &'a [u8], span: Range<usize>) -> Self {
        Item {
            kind,
            text,
            span,
            has_callback: false,
            groups: Vec::new(),
            closer: None,
            unterminated: None,
            look_aheads: Vec::new(),
            why: None,
        }
    }

    pub fn row(&self, out: &mut impl Write, columns: &Columns) -> io::Result<()> {
        let (range, name) = (format!("{:?}", self.span), self.name().unwrap_or(ERROR));
        write!(out, "{range:0$}  {name:1$}  ", columns.range, columns.name)?;
        let text = quoted(&self.text[self.span.clone()]);
        match self.has_callback {
            true => writeln!(out, "{text}  {NOT_RUN}")?,
            false => writeln!(out, "{text}")?,
        }
        for (name, span) in &self.groups {
            match span.clone() {
                Some(span) => writeln!(out, "    {name} = {}", quoted(&self.text[span]))?,
                None => writeln!(out, "    {name} took no part")?,
            }
        }
        // Where no rule matched, `why` names those that were under way.
        let is_explained =
            self.why.is_some() && self.kind == Kind::Error(Cause::Scan(ScanError::NoMatch));
        if let Some(message) = self.unterminated.as_ref().filter(|_| !is_explained) {
            let place = match &self.closer {
                Some(closer) if closer.whole_line && !closer.text.is_empty() => " as a whole line",
                _ => "",
            };
            writeln!(out, "    {}{place}", printable(message))?;
        } else if let Some(cause) = self.cause() {
            writeln!(out, "    {cause}")?;
        }
        match &self.why {
            Some(why) => why.lines(out),
            None => (self.look_aheads.iter()).try_for_each(|line| writeln!(out, "    {line}")),
        }
    }

    pub fn json(&self, out: &mut impl Write) -> io::Result<()> {
        let (Range { start, end }, text) = (&self.span, &self.text[self.span.clone()]);
        write!(out, r#"{{"token":"#)?;
        serde_json::to_writer(&mut *out, &self.name())?;
        write!(out, r#","start":{start},"end":{end},"text":"#)?;
        serde_json::to_writer(&mut *out, &String::from_utf8_lossy(text))?;
        let mut field = |name: &str, value: Value| write!(out, r#","{name}":{value}"#);
        if str::from_utf8(text).is_err() {
            field("bytes", json!(text))?;
        }
        if self.has_callback {
            field("callback_not_run", json!(true))?;
        }
        if !self.groups.is_empty() {
            let group = |(name, span): &Group| (name.clone(), self.group(span.clone()));
            field("groups", self.groups.iter().map(group).collect())?;
        }
        if let Some(cause) = self.cause() {
            field("error", json!(cause.to_string()))?;
        }
        if let Some(Closer { text, whole_line }) = &self.closer {
            let text = String::from_utf8_lossy(text);
            field("closer", json!({ "text": text, "whole_line": whole_line }))?;
        }
        if let Some(message) = &self.unterminated {
            field("message", json!(message))?;
        }
        if !self.look_aheads.is_empty() {
            field("look_aheads", json!(self.look_aheads))?;
        }
        if let Some(why) = &self.why {
            field("why", why.json())?;
        }
        writeln!(out, "}}")
    }

    fn group(&self, span: Option<Range<usize>>) -> Value {
        span.map_or(Value::Null, |Range { start, end }| {
            let text = String::from_utf8_lossy(&self.text[start..end]);
            json!({ "start": start, "end": end, "text": text })
        })
    }

    fn name(&self) -> Option<&str> {
        match self.kind {
            Kind::Token(name) => Some(name),
            Kind::Skip => Some(SKIP),
            Kind::Error(_) => None,
        }
    }

    /// The cause of an error, unless it is the usual one.
    fn cause(&self) -> Option<&Cause> {
        match &self.kind {
            Kind::Error(cause) if *cause != Cause::Scan(ScanError::NoMatch) => Some(cause),
            _ => None,
        }
    }
}
