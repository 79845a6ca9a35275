//! Opens a file, a gzipped file or a member of a zip archive as a stream of bytes.
//!
//! Unpacking is counted as it goes, and stops at the limit that `limits` sets for the packed size.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use flate2::Crc;
use flate2::read::{DeflateDecoder, MultiGzDecoder};
use foldhash::HashMap;
use zip::{CompressionMethod, ZipArchive};

use super::limits;
use super::standard_input::{StandardInput, is_standard_input};
use crate::{Error, Progress, Result};

/// How much of a file's beginning is looked at to tell what it is.
pub const HEAD: usize = 1 << 16;

/// An open stream whose beginning can be looked at first, so that a pipe serves as well as a file.
pub struct Bytes {
    pub head: Vec<u8>,
    pub rest: Box<dyn Read + Send>,
}

impl Bytes {
    /// Opens a file, unpacking it if it is gzipped. Its bytes count towards `progress`.
    pub fn open(path: &Path, progress: &Progress) -> Result<Self> {
        if path.is_dir() {
            return Err(Error::new("it is a folder").with_remedy("Name a file in it."));
        }
        let file: Box<dyn Read + Send> = match is_standard_input(path) {
            true => Box::new(StandardInput::open()?),
            false => Box::new(File::open(path)?),
        };
        let file = Counted::new(file, progress);
        let packed = file.count.clone();
        let bytes = Self::new(file)?;
        if !bytes.head.starts_with(&[0x1f, 0x8b]) {
            return Ok(bytes);
        }
        if path.is_file() {
            try_unpacking(File::open(path)?, progress)?;
        }
        Self::new(Unpacked::new(MultiGzDecoder::new(bytes.into_reader()), packed, None))
    }

    fn new(mut reader: impl Read + Send + 'static) -> Result<Self> {
        let mut head = Vec::with_capacity(HEAD);
        reader.by_ref().take(HEAD as u64).read_to_end(&mut head)?;
        Ok(Self { head, rest: Box::new(reader) })
    }

    pub fn into_reader(self) -> impl Read + Send {
        Cursor::new(self.head).chain(self.rest)
    }

    /// Everything, for the formats that cannot be streamed.
    pub fn into_whole(self) -> Result<Vec<u8>> {
        let mut whole = Vec::new();
        self.into_reader().take(limits::WHOLE as u64 + 1).read_to_end(&mut whole)?;
        if whole.len() > limits::WHOLE {
            return Err(limits::too_long("the file", limits::WHOLE));
        }
        Ok(whole)
    }
}

/// Unpacks a gzipped file for nothing if the size at its end is past the limit. It is then too
/// large or cut short, and unpacking alone tells which far sooner than reading its text would.
fn try_unpacking(mut file: File, progress: &Progress) -> Result<()> {
    let (length, mut claimed) = (file.metadata()?.len(), [0; 4]);
    let Some(end) = length.checked_sub(4) else { return Ok(()) };
    file.seek(SeekFrom::Start(end))?;
    file.read_exact(&mut claimed)?;
    if u64::from(u32::from_le_bytes(claimed)) > limits::unpacked(length) {
        file.rewind()?;
        let file = Counted::new(file, progress);
        let packed = file.count.clone();
        io::copy(&mut Unpacked::new(MultiGzDecoder::new(file), packed, None), &mut io::sink())?;
    }
    Ok(())
}

struct Counted<R> {
    inner: R,
    count: Arc<AtomicU64>,
    progress: Progress,
}

impl<R> Counted<R> {
    fn new(inner: R, progress: &Progress) -> Self {
        Self { inner, count: Arc::default(), progress: progress.clone() }
    }
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.inner.read(buffer)?;
        self.count.fetch_add(length as u64, Relaxed);
        self.progress.advance(length).map_err(io::Error::other)?;
        Ok(length)
    }
}

/// A decompressor that gives up once it has made far more than it was given.
struct Unpacked<R> {
    inner: R,
    packed: Arc<AtomicU64>,
    unpacked: u64,
    /// The checksum that is due at the end, and the one so far.
    checksum: Option<(u32, Crc)>,
}

impl<R> Unpacked<R> {
    fn new(inner: R, packed: Arc<AtomicU64>, checksum: Option<u32>) -> Self {
        Self { inner, packed, unpacked: 0, checksum: checksum.map(|due| (due, Crc::new())) }
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self
            .inner
            .read(buffer)
            .map_err(|error| io::Error::other(error.downcast::<Error>().unwrap_or_else(damaged)))?;
        self.unpacked += length as u64;
        if self.unpacked > limits::unpacked(self.packed.load(Relaxed)) {
            return Err(io::Error::other(bomb()));
        }
        if let Some((due, so_far)) = &mut self.checksum {
            so_far.update(&buffer[..length]);
            if length == 0 && !buffer.is_empty() && so_far.sum() != *due {
                return Err(io::Error::other(damaged("its checksum is wrong")));
            }
        }
        Ok(length)
    }
}

pub fn bomb() -> Error {
    Error::new("it unpacks to more than 200 times its size, which is the limit")
        .with_remedy("If you trust it, unpack it yourself and name the result.")
}

pub fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("the archive is damaged or cut short ({cause})"))
        .with_remedy("Copy or save it again.")
}

/// A zip archive: an OPUS download, a workbook or a word processor's document.
pub struct Archive {
    path: PathBuf,
    zip: ZipArchive<BufReader<File>>,
    names: Vec<String>,
    /// The place of each name among them.
    indices: HashMap<String, usize>,
}

impl Archive {
    pub fn open(path: &Path) -> Result<Self> {
        let not_a_file = || {
            Error::new("an archive cannot be read from a pipe or from inside gzip")
                .with_remedy("Save it as a file of its own.")
        };
        if is_standard_input(path) {
            return Err(not_a_file());
        }
        let mut file = File::open(path)?;
        let mut magic = [0; 2];
        if !file.metadata()?.is_file() || file.read_exact(&mut magic).is_err() || magic != *b"PK" {
            return Err(not_a_file());
        }
        let size = file.metadata()?.len();
        let mut zip = ZipArchive::new(BufReader::new(file)).map_err(damaged)?;
        let (mut names, mut total) = (Vec::new(), 0u64);
        for index in 0..zip.len() {
            let member = zip.by_index_raw(index).map_err(damaged)?;
            total = total.saturating_add(member.size());
            names.push(String::from_utf8_lossy(member.name_raw()).into_owned());
        }
        if total > limits::unpacked(size) {
            return Err(bomb());
        }
        let indices = names.iter().cloned().zip(0..).collect();
        Ok(Self { path: path.to_owned(), zip, names, indices })
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn has(&self, name: &str) -> bool {
        self.indices.contains_key(name)
    }

    /// Opens a member as a stream of its own, so that two can be read at once.
    pub fn member(&mut self, name: &str, progress: &Progress) -> Result<Bytes> {
        let index = self.indices.get(name).copied();
        let index = index.ok_or_else(|| damaged(format!("it lacks {name}")))?;
        let member = self.zip.by_index_raw(index).map_err(damaged)?;
        if member.encrypted() {
            return Err(Error::new("it has a password").with_remedy("Save it without one."));
        }
        let mut file = File::open(&self.path)?;
        file.seek(SeekFrom::Start(member.data_start().ok_or_else(|| damaged("no data"))?))?;
        let raw = Counted::new(file.take(member.compressed_size()), progress);
        let (packed, checksum) = (raw.count.clone(), Some(member.crc32()));
        match member.compression() {
            CompressionMethod::Stored => Bytes::new(Unpacked::new(raw, packed, checksum)),
            CompressionMethod::Deflated => {
                Bytes::new(Unpacked::new(DeflateDecoder::new(raw), packed, checksum))
            }
            other => Err(Error::new(format!("it is packed by the method {other}"))
                .with_remedy("Unpack it yourself and name the result.")),
        }
    }

    /// Unpacks everything and drops it, before a library that has no cap of its own does.
    pub fn verify(&mut self, progress: &Progress) -> Result<()> {
        let mut left = limits::unpacked(self.path.metadata()?.len());
        for name in self.names.clone() {
            let size = io::copy(&mut self.member(&name, progress)?.into_reader(), &mut io::sink())?;
            left = left.checked_sub(size).ok_or_else(bomb)?;
        }
        Ok(())
    }
}
