//! Runs a tagged DFA: a DFA whose transitions also copy positions between registers.
//!
//! A row has a cell for each column, and then one for each context that may follow the token. An
//! even cell is a state: twice the index of its row's first cell. An odd cell is twice an index
//! into `operations`, plus 1. When the run stops, tag `t` is in register `t + 1`.

use core::ops::Range;

use super::{Boundary, Captures, Header, UNSET};

/// The state after which no register changes, so that the rest of the token need not be read.
pub const STOP: usize = 0;

/// The register that holds the offset of the symbol that the transition reads.
pub const POSITION: usize = 0;

/// The most registers that a tagged DFA may have. They are on the stack.
pub const MAX_REGISTERS: usize = 256;

/// Most automata need no more than this, which takes no time to clear.
const FEW_REGISTERS: usize = 16;

impl Captures<'_> {
    /// Writes to `tags` the position of the tag of each boundary that has one.
    #[inline(always)]
    pub(super) fn run_tagged_dfa(
        &self,
        header: &Header,
        text: &[u8],
        span: Range<usize>,
        wanted: &[Boundary],
        tags: &mut [usize],
    ) {
        if header.slots > FEW_REGISTERS {
            return self.run_with_many_registers(*header, text, span, wanted, tags);
        }
        let mut registers = [UNSET; FEW_REGISTERS];
        self.walk(header, text, span, &mut registers);
        read_tags(&registers, wanted, tags);
    }

    /// A function of its own, so that other rules do not pay for its stack frame.
    #[inline(never)]
    fn run_with_many_registers(
        &self,
        header: Header,
        text: &[u8],
        span: Range<usize>,
        wanted: &[Boundary],
        tags: &mut [usize],
    ) {
        let mut registers = [UNSET; MAX_REGISTERS];
        self.walk(&header, text, span, &mut registers);
        read_tags(&registers, wanted, tags);
    }

    #[inline(always)]
    fn walk(&self, header: &Header, text: &[u8], span: Range<usize>, registers: &mut [usize]) {
        let behind = self.context_behind(header, text, span.start);
        let mut state = self.transitions.get(header.first_state + behind);
        let (token, mut at) = (&text[..span.end], span.start);
        while at < token.len() {
            let (column, after) = self.symbol(header, token, at);
            let cell = self.transitions.get(state / 2 + column);
            // While a state loops, the next load does not wait for this one.
            if cell != state {
                state = self.follow(cell, at, registers);
                if state == STOP {
                    return;
                }
            }
            at = after;
        }
        let column = header.columns + self.context_ahead(header, text, at);
        self.follow(self.transitions.get(state / 2 + column), at, registers);
    }

    /// Carries out the operations of a cell, if it has any, and returns its target.
    #[inline(always)]
    fn follow(&self, cell: usize, at: usize, registers: &mut [usize]) -> usize {
        if cell & 1 == 0 {
            return cell;
        }
        let first = cell / 2;
        registers[POSITION] = at;
        for copy in 0..self.operations.get(first + 1) {
            let pair = first + 2 + 2 * copy;
            registers[self.operations.get(pair)] = registers[self.operations.get(pair + 1)];
        }
        self.operations.get(first)
    }
}

#[inline(always)]
fn read_tags(registers: &[usize], wanted: &[Boundary], tags: &mut [usize]) {
    for index in 0..wanted.len() {
        if let Some(tag) = wanted[index].tag() {
            tags[index] = registers[tag + 1];
        }
    }
}
