//! Text as lines: one file, or two line-aligned ones that are each decoded on a thread of its own.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use super::bytes::Bytes;
use super::cells::Cells;
use super::decode::Text;
use super::entities::unescaped;
use crate::text::tidy;
use crate::{Error, Progress, Result};

const BATCH_BYTES: usize = 1 << 17;

/// The lines of a text file, plain or gzipped, decoded and otherwise as they stand.
pub fn read_lines(path: &Path) -> Result<Vec<String>> {
    let read = || -> Result<_> {
        let mut text = Text::new(Bytes::open(path, &Progress::new())?, None, &[])?;
        let mut lines = Vec::new();
        while let Some(line) = text.next_line()? {
            lines.push(line.to_owned());
        }
        Ok(lines)
    };
    read().map_err(|error| error.in_file(path))
}

/// One side: its text, and its name for messages.
pub struct LineFile {
    pub text: Text,
    pub name: PathBuf,
}

/// Sends the cleaned lines in batches. If nobody takes them any more, it just stops.
fn send_lines(side: &mut LineFile, out: SyncSender<Result<Cells>>) {
    loop {
        let mut batch = Cells::default();
        let mut fill = || -> Result<bool> {
            while batch.bytes() + batch.len() < BATCH_BYTES {
                let Some(line) = side.text.next_line()? else { return Ok(false) };
                batch.push(&unescaped(&tidy(line)));
            }
            Ok(true)
        };
        let more = fill().map_err(|error| error.in_file(&side.name));
        let goes_on = matches!(more, Ok(true));
        if out.send(more.map(|_| batch)).is_err() || !goes_on {
            return;
        }
    }
}

struct Received {
    batches: Receiver<Result<Cells>>,
    batch: Cells,
    at: usize,
    counts: LineCounts,
}

#[derive(Clone, Copy, Default)]
struct LineCounts {
    lines: usize,
    /// The number of the last line that is not empty.
    last_filled: usize,
}

impl Received {
    fn next(&mut self) -> Result<Option<&str>> {
        while self.at == self.batch.len() {
            let Ok(batch) = self.batches.recv() else { return Ok(None) };
            (self.batch, self.at) = (batch?, 0);
        }
        let line = self.batch.get(self.at);
        self.at += 1;
        self.counts.lines += 1;
        if !line.is_empty() {
            self.counts.last_filled = self.counts.lines;
        }
        Ok(Some(line))
    }
}

/// Calls `take` with each pair of lines. Empty lines at the end of the longer side do no harm.
pub fn read_aligned(
    sides: &mut [LineFile; 2],
    take: &mut dyn FnMut(&str, &str) -> Result<()>,
) -> Result<()> {
    let [source, target] = std::thread::scope(|scope| -> Result<_> {
        let [mut source, mut target] = sides.each_mut().map(|side| {
            let (out, batches) = sync_channel(4);
            scope.spawn(move || send_lines(side, out));
            Received { batches, batch: Cells::default(), at: 0, counts: LineCounts::default() }
        });
        loop {
            match (source.next()?, target.next()?) {
                (Some(source), Some(target)) => take(source, target)?,
                (None, None) => return Ok([source.counts, target.counts]),
                _ => {}
            }
        }
    })?;
    if source.last_filled.max(target.last_filled) <= source.lines.min(target.lines) {
        return Ok(());
    }
    let other = sides[1].name.display();
    Err(Error::new(format!("it has {} lines, but {other} has {}", source.lines, target.lines))
        .in_file(&sides[0].name)
        .with_remedy(
            "Each line must translate the same line of the other file. If they are whole \
             documents, have their sentences aligned: in the Corpus view, or with :document=yes \
             after each path.",
        ))
}
