//! What the reader tells its user.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoteKind {
    Remark,
    /// A choice that could change the plan.
    Decision,
    /// The noise of floating point was taken off a number.
    Rounding,
}

#[derive(Clone, Debug)]
pub(crate) struct Note {
    pub(crate) kind: NoteKind,
    /// With its file and line.
    pub(crate) text: String,
}

/// An error about a line, a row or an entry. The header of a list is line 0.
#[derive(Debug, thiserror::Error)]
#[error("{text}")]
pub(crate) struct Fault {
    pub(crate) line: u64,
    pub(crate) text: String,
}

/// The notes on one source, shared with the thread that reads it. Their number does not grow with its rows.
#[derive(Clone, Default)]
pub(crate) struct Notes(Arc<Mutex<Log>>);

#[derive(Default)]
pub(super) struct Log {
    notes: Vec<Note>,
    pub(super) skipped: u64,
    listener: Option<fn(&Note)>,
}

impl Notes {
    pub(super) fn log(&self) -> MutexGuard<'_, Log> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn add(&self, kind: NoteKind, text: String) {
        let (mut log, note) = (self.log(), Note { kind, text });
        log.listener.inspect(|listener| listener(&note));
        log.notes.push(note);
    }

    /// The listener hears of each note as it is made.
    pub(crate) fn listen(&self, listener: fn(&Note)) {
        self.log().listener = Some(listener);
    }

    /// The notes since the last call.
    pub(crate) fn take(&self) -> Vec<Note> {
        std::mem::take(&mut self.log().notes)
    }

    /// How many rows have been skipped.
    pub(crate) fn skipped(&self) -> u64 {
        self.log().skipped
    }
}
