//! How much shrinking may run. It is counted in runs and not in seconds, so that the same seed ends
//! with the same input on a busy machine.

use crate::terminal::interrupt;
use std::time::{Duration, Instant};

/// In all, and for the passes that take many runs for little gain. A unit is about a millisecond.
const UNITS: usize = 12_000;
const UNITS_FOR_POLISH: usize = 600;
/// So many bytes of input cost one unit more.
const BYTES_FOR_A_UNIT: usize = 50_000;
/// Nobody reads a longer input, and an overflow often needs one. An impatient budget ends once so many
/// runs, on so many bytes in all, have not taken a tenth off it.
const UNREADABLE_BYTES: usize = 5000;
const IDLE_RUNS: usize = 32;
const IDLE_BYTES: usize = 3_000_000;
/// Only a program that is far slower than its kind meets this.
const LONGEST: Duration = Duration::from_secs(60);
const SLOW: Duration = Duration::from_millis(500);

pub struct Budget {
    of_a_run: usize,
    spent: usize,
    limit: usize,
    left_for_polish: usize,
    started: Instant,
    /// `None` if shrinking goes on however little it gains.
    idle: Option<Idle>,
}

/// What has been run since the input was last cut by a tenth, to `len` bytes.
#[derive(Clone, Copy, Default)]
struct Idle {
    len: usize,
    runs: usize,
    bytes: usize,
}

impl Budget {
    /// What one run costs, by its kind.
    pub const QUICK_RUN: usize = 1;
    pub const SLOW_START: usize = 15;
    pub const CHECKED_RUN: usize = 80;
    pub const SHORT_WAIT: usize = 600;
    pub const TIME_OUT: usize = 6000;

    pub fn new(of_a_run: usize) -> Budget {
        Budget {
            of_a_run,
            spent: 0,
            limit: UNITS,
            left_for_polish: UNITS_FOR_POLISH,
            started: Instant::now(),
            idle: None,
        }
    }

    /// One that also ends when an input of `len` bytes stays unreadable.
    pub fn impatient(self, len: usize) -> Budget {
        Budget { idle: Some(Idle { len, ..Idle::default() }), ..self }
    }

    pub fn charge(&mut self, bytes: usize) {
        self.spent += self.of_a_run + bytes / BYTES_FOR_A_UNIT;
        if let Some(idle) = &mut self.idle {
            idle.runs += 1;
            idle.bytes += bytes;
        }
    }

    /// Notes the length of a new best input.
    pub fn note_progress(&mut self, len: usize) {
        if let Some(idle) = &mut self.idle
            && len <= idle.len - idle.len / 10
        {
            *idle = Idle { len, ..Idle::default() };
        }
    }

    fn is_stuck(&self) -> bool {
        let Some(Idle { len, runs, bytes }) = self.idle else { return false };
        len > UNREADABLE_BYTES && runs >= IDLE_RUNS && bytes >= IDLE_BYTES
    }

    pub fn runs_left(&self) -> usize {
        if self.is_spent() {
            0
        } else {
            (self.limit - self.spent).div_ceil(self.of_a_run)
        }
    }

    pub fn is_spent(&self) -> bool {
        self.spent >= self.limit || self.is_stuck() || self.is_spent_for_good()
    }

    /// A few runs beyond the limit are worth it, to be rid of an assumption.
    pub fn is_spent_for_good(&self) -> bool {
        self.spent >= UNITS + UNITS / 4
            || self.started.elapsed() > LONGEST
            || interrupt::requested()
    }

    pub fn is_slow(&self) -> bool {
        self.of_a_run > Budget::QUICK_RUN || self.started.elapsed() > SLOW
    }

    pub fn begin_polish(&mut self) {
        self.limit = UNITS.min(self.spent + self.left_for_polish);
    }

    pub fn end_polish(&mut self) {
        (self.left_for_polish, self.limit) = (self.limit.saturating_sub(self.spent), UNITS);
    }
}
