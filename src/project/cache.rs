//! Stores the corpus, its links and the draft in `cache/`, so that a project opens without a build.
//!
//! Each file holds a fingerprint of everything that it was computed from, then the payload, then a
//! checksum of both. A file whose fingerprint or checksum does not match counts as missing.

use std::env::consts::EXE_SUFFIX;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use rayon::prelude::*;
use serde::Serialize;
use xxhash_rust::xxh3::Xxh3;

use crate::corpus::{Corpus, Side};
use crate::formats::{Input, Loaded, atomic_write};
use crate::methods::{Draft, Entry};
use crate::{Error, Result};

/// A hash of all that a cached result was computed from.
#[derive(Clone)]
pub(super) struct Fingerprint(Xxh3);

impl Fingerprint {
    /// Starts from this very build of the program, as cached bytes suit no other.
    pub fn new() -> Self {
        let program = std::env::current_exe().ok().and_then(|path| {
            // The window's program on Windows shares its caches with the console's beside it.
            let is_window = path.file_stem().is_some_and(|name| name == "counterterm-window");
            let console = path.with_file_name(format!("counterterm{EXE_SUFFIX}"));
            console.metadata().ok().filter(|_| is_window).or_else(|| path.metadata().ok())
        });
        let program = program.map(|metadata| (metadata.len(), metadata.modified().ok()));
        Self(Xxh3::new()).with(&(env!("CARGO_PKG_VERSION"), program))
    }

    pub fn with(mut self, setting: &impl std::fmt::Debug) -> Self {
        self.0.update(format!("{setting:?}\n").as_bytes());
        self
    }

    /// Adds how an input is read, and the name, size and time of each of its files. Where it is
    /// does not count, so the cache survives a move.
    pub fn with_input(self, input: &Input) -> Result<Self> {
        let mut options = input.clone();
        options.path = PathBuf::new();
        self.with(&options).with_files(&input.path, 0)
    }

    fn with_files(mut self, path: &Path, depth: usize) -> Result<Self> {
        const DEEPEST: usize = 16;
        let failed = |error| Error::io(path, error);
        self = self.with(&path.file_name());
        match path.metadata() {
            Ok(metadata) if metadata.is_dir() && depth < DEEPEST => {
                let files = path.read_dir().map_err(failed)?.map(|file| Ok(file?.path()));
                let mut files: Vec<_> = files.collect::<io::Result<_>>().map_err(failed)?;
                files.sort();
                files
                    .iter()
                    .try_fold(self, |fingerprint, file| fingerprint.with_files(file, depth + 1))
            }
            Ok(metadata) => Ok(self.with(&(metadata.len(), metadata.modified().ok()))),
            Err(error) if depth == 0 => Err(failed(error)),
            Err(_) => Ok(self),
        }
    }
}

/// A reader or writer that hashes the bytes that pass through it.
struct Checksummed<T> {
    inner: T,
    hasher: Xxh3,
}

impl<R: Read> Read for Checksummed<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // In pieces that are still in the processor's cache when they are summed.
        let piece = buffer.len().min(1 << 18);
        let count = self.inner.read(&mut buffer[..piece])?;
        self.hasher.update(&buffer[..count]);
        Ok(count)
    }
}

impl<W: Write> Write for Checksummed<W> {
    fn write(&mut self, buffer: &[u8]) -> io::Result<usize> {
        let count = self.inner.write(buffer)?;
        self.hasher.update(&buffer[..count]);
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}

/// One file of the cache, and what it must have been computed from.
pub(super) struct Slot {
    path: PathBuf,
    key: [u8; 16],
}

impl Slot {
    pub fn new(project: &Path, name: &str, fingerprint: &Fingerprint) -> Self {
        Self {
            path: project.join("cache").join(name),
            key: fingerprint.0.digest128().to_le_bytes(),
        }
    }

    pub fn write(&self, payload: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let folder = self.path.parent().expect("a slot is in the cache");
        std::fs::create_dir_all(folder).map_err(|error| Error::io(folder, error))?;
        remove_abandoned_files(folder);
        atomic_write(&self.path, |out| {
            let mut stream = Checksummed { inner: out, hasher: Xxh3::new() };
            stream.write_all(&self.key)?;
            payload(&mut stream)?;
            Ok(stream.inner.write_all(&stream.hasher.digest().to_le_bytes())?)
        })
    }

    /// What `payload` makes of the bytes, given their number, if they prove fresh and whole.
    pub fn read<T>(&self, payload: impl FnOnce(&mut dyn Read, u64) -> Option<T>) -> Option<T> {
        let file = File::open(&self.path).ok()?;
        let (mut key, mut sum) = ([0; 16], [0; 8]);
        let length = file.metadata().ok()?.len().checked_sub((key.len() + sum.len()) as u64)?;
        let mut stream = Checksummed { inner: file, hasher: Xxh3::new() };
        stream.read_exact(&mut key).ok().filter(|()| key == self.key)?;
        let value = payload(&mut (&mut stream).take(length), length)?;
        stream.inner.read_exact(&mut sum).ok()?;
        (sum == stream.hasher.digest().to_le_bytes()).then_some(value)
    }

    /// A corpus's target side has a file of its own, so that both sides load at once.
    fn target_side(&self) -> Self {
        Self { path: self.path.with_added_extension("target"), key: self.key }
    }

    pub fn write_corpus(&self, Loaded { corpus, report }: &Loaded) -> Result<()> {
        self.target_side().write(|mut out| corpus.target().write_to(&mut out))?;
        self.write(|mut out| {
            corpus.source().write_to(&mut out)?;
            out.write_all(&serde_json::to_vec(&(corpus.kind(), report))?)
        })
    }

    pub fn read_corpus(&self) -> Option<Loaded> {
        let source = |mut input: &mut dyn Read, length| {
            let (side, mut rest) = (Side::read_from(&mut input, length).ok()?, Vec::new());
            input.read_to_end(&mut rest).ok()?;
            Some((side, serde_json::from_slice(&rest).ok()?))
        };
        let target = |input: &mut dyn Read, length| Side::read_from(input, length).ok();
        let (source, target) =
            rayon::join(|| self.read(source), || self.target_side().read(target));
        let ((source, (kind, report)), target) = source.zip(target)?;
        Some(Loaded { corpus: Corpus::from_stored(kind, source, target), report })
    }

    /// Writes the entries in runs that can be decoded side by side.
    pub fn write_draft(&self, draft: &Draft) -> Result<()> {
        let runs: io::Result<Vec<_>> = draft.entries.par_chunks(4096).map(encode).collect();
        self.write(|out| {
            runs?.iter().try_for_each(|run| {
                out.write_all(&(run.len() as u64).to_le_bytes())?;
                out.write_all(run)
            })
        })
    }

    pub fn read_draft(&self) -> Option<Draft> {
        let bytes = self.read(|input, length| {
            let mut bytes = vec![0; usize::try_from(length).ok()?];
            input.read_exact(&mut bytes).ok().map(|()| bytes)
        })?;
        let (mut runs, mut rest) = (Vec::new(), &bytes[..]);
        while let Some((length, after)) = rest.split_first_chunk() {
            let (run, after) = after.split_at_checked(u64::from_le_bytes(*length) as usize)?;
            runs.push(run);
            rest = after;
        }
        let decode = |run| postcard::from_bytes::<Vec<Entry>>(run).ok();
        let runs: Vec<_> = runs.into_par_iter().map(decode).collect::<Option<_>>()?;
        Some(Draft { entries: runs.into_iter().flatten().collect(), ..Draft::default() })
    }
}

/// Removes the half-written files that a program left when it was closed during a build.
fn remove_abandoned_files(folder: &Path) {
    const ABANDONED: Duration = Duration::from_secs(60 * 60);
    for file in folder.read_dir().into_iter().flatten().flatten() {
        let age =
            file.metadata().ok().and_then(|metadata| metadata.modified().ok()?.elapsed().ok());
        if file.file_name().to_string_lossy().starts_with(".counterterm-") && age > Some(ABANDONED)
        {
            // One that stays does no harm, and is tried again by the next build.
            std::fs::remove_file(file.path()).ok();
        }
    }
}

fn encode(value: &(impl Serialize + ?Sized)) -> io::Result<Vec<u8>> {
    postcard::to_stdvec(value).map_err(io::Error::other)
}
