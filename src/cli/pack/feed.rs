//! Rows that another thread reads, so that reading overlaps packing and a wait for them can end.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow};

use crate::job::read::{Batch, ItemReader};

/// A pipe's decimals are looked for in this many rows,
const LOOK_AHEAD_ROWS: usize = 100_000;
/// or in rows with this many bytes of ids,
const LOOK_AHEAD_BYTES: usize = 8 << 20;
/// or in the rows that come this soon after the first.
const LOOK_AHEAD_TIME: Duration = Duration::from_millis(500);
const QUEUED_BATCHES: usize = 2;

/// Rows, or `None` at the end.
type Message = Result<Option<Batch>>;

pub(super) struct Feed {
    receiver: Receiver<Message>,
    ahead: VecDeque<Message>,
}

impl Feed {
    pub(super) fn start(reader: ItemReader) -> Result<Self> {
        let (sender, receiver) = sync_channel::<Message>(QUEUED_BATCHES);
        // glibc would reserve 64 MiB of addresses for the thread's own heap, which under a cap on address
        // space can leave the packer none. SAFETY: this only sets an option of the allocator.
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        unsafe {
            libc::mallopt(libc::M_ARENA_MAX, 1)
        };
        // It is never joined, because it may be waiting for input that an error has made useless.
        thread::Builder::new()
            .spawn(move || read(reader, &sender))
            .context("cannot start a thread to read the items")?;
        Ok(Self { receiver, ahead: VecDeque::new() })
    }

    /// The first batches, which [`Self::next`] still gives.
    pub(super) fn look_ahead(&mut self) -> impl Iterator<Item = &Batch> {
        let (mut rows, mut bytes): (usize, usize) = (0, 0);
        let mut received = self.receiver.recv().ok();
        let deadline = Instant::now() + LOOK_AHEAD_TIME;
        while let Some(message) = received {
            if let Ok(Some(batch)) = &message {
                rows += batch.rows.len();
                bytes += batch.ids.bytes();
            }
            self.ahead.push_back(message);
            let patience = deadline.saturating_duration_since(Instant::now());
            let has_room = rows < LOOK_AHEAD_ROWS && bytes < LOOK_AHEAD_BYTES;
            received = has_room.then(|| self.receiver.recv_timeout(patience).ok()).flatten();
        }
        self.ahead.iter().flatten().flatten()
    }

    /// The next rows. Calls `before_waiting` if they have yet to arrive.
    pub(super) fn next(&mut self, before_waiting: impl FnOnce() -> Result<()>) -> Message {
        if let Some(message) = self.ahead.pop_front().or_else(|| self.receiver.try_recv().ok()) {
            return message;
        }
        before_waiting()?;
        self.receiver.recv().unwrap_or_else(|_| Err(anyhow!("the reader of the items failed")))
    }
}

/// Stops early if nobody listens.
fn read(mut reader: ItemReader, sender: &SyncSender<Message>) -> Option<()> {
    loop {
        let mut batch = Batch::default();
        let more = reader.read(&mut batch);
        if !batch.rows.is_empty() {
            sender.send(Ok(Some(batch))).ok()?;
        }
        if !matches!(more, Ok(true)) {
            return sender.send(more.map(|_| None)).ok();
        }
    }
}
