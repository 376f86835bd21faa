//! What a lexer takes: its size, and no allocation. It is a program of its own, for its allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::mem::needs_drop;

use fsm_lex::Lexer;

#[path = "../benches/lexers/python.rs"]
mod python;
#[path = "../benches/lexers/rust.rs"]
mod rust;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: each call is passed on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_lexer_is_small_and_has_no_drop() {
    assert!(size_of::<Lexer<rust::Token>>() <= 80 && size_of::<Lexer<python::Token>>() <= 80);
    assert!(!needs_drop::<Lexer<rust::Token>>());
}

#[test]
fn lexing_never_allocates() {
    let before = ALLOCATIONS.get();
    let text = include_str!("footprint.rs").repeat(100) + &"/* ".repeat(100);
    assert!(ALLOCATIONS.get() > before, "the allocator counts");

    let before = ALLOCATIONS.get();
    let mut lexer = rust::Token::lexer(&text);
    lexer.peek();
    let tokens = lexer.clone().count() + lexer.morph::<python::Token>().spanned().count();
    assert!(tokens > 10_000);
    assert_eq!(ALLOCATIONS.get(), before);
}
