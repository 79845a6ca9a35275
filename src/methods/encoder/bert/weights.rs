//! Reads tensors from a safetensors file as they are needed.
//!
//! Most of a multilingual model is its table of token vectors, of which a corpus needs few rows.
//! So the table stays on disk.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use foldhash::HashMap;
use half::{bf16, f16};
use serde::Deserialize;

use crate::methods::encoder::lock;
use crate::{Error, Result};

/// No real header is longer.
const LONGEST_HEADER: u64 = 100_000_000;

#[derive(Deserialize)]
struct TensorHeader {
    dtype: String,
    shape: Vec<usize>,
    data_offsets: [u64; 2],
}

/// How the file stores a number.
#[derive(Clone, Copy)]
enum Float {
    F32,
    F16,
    BF16,
}

impl Float {
    fn size_in_bytes(self) -> usize {
        match self {
            Self::F32 => 4,
            Self::F16 | Self::BF16 => 2,
        }
    }

    fn decode(self, bytes: &[u8]) -> Vec<f32> {
        let (words, halves) = (bytes.as_chunks().0.iter(), bytes.as_chunks().0.iter());
        match self {
            Self::F32 => words.map(|&word| f32::from_le_bytes(word)).collect(),
            Self::F16 => halves.map(|&half| f16::from_le_bytes(half).into()).collect(),
            Self::BF16 => halves.map(|&half| bf16::from_le_bytes(half).into()).collect(),
        }
    }
}

/// Where a tensor of floats lies.
#[derive(Clone, Copy)]
pub struct TensorPlace {
    start: u64,
    dtype: Float,
}

pub struct Weights {
    path: PathBuf,
    file: Mutex<File>,
    /// Where the header ends.
    data: u64,
    tensors: HashMap<String, TensorHeader>,
}

/// Checkpoints of whole task models, and old ones, name the same tensors differently.
fn usual_name(name: &str) -> String {
    name.trim_start_matches("bert.").replace(".gamma", ".weight").replace(".beta", ".bias")
}

impl Weights {
    pub fn open(path: &Path) -> Result<Self> {
        let failed = |error| Error::io(path, error);
        let damaged = |cause: &str| {
            Error::new(cause).in_file(path).with_remedy("Delete it, and download or copy it again.")
        };
        let foreign = || damaged("it is no safetensors file");
        let mut file = File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        let mut length = [0; 8];
        file.read_exact(&mut length).map_err(|_| foreign())?;
        let length = u64::from_le_bytes(length);
        if length > LONGEST_HEADER {
            return Err(foreign());
        }
        let mut header = Vec::new();
        (&file).take(length).read_to_end(&mut header).map_err(failed)?;
        let mut header: HashMap<String, serde_json::Value> =
            serde_json::from_slice(&header).map_err(|_| foreign())?;
        header.remove("__metadata__");
        let tensors = header.into_iter().map(|(name, described)| {
            Ok((usual_name(&name), TensorHeader::deserialize(described).map_err(|_| foreign())?))
        });
        let tensors: HashMap<_, _> = tensors.collect::<Result<_>>()?;
        let data = 8 + length;
        if tensors.values().any(|tensor| tensor.data_offsets[1] > size.saturating_sub(data)) {
            return Err(damaged("the file is cut short"));
        }
        Ok(Self { path: path.to_owned(), file: Mutex::new(file), data, tensors })
    }

    /// Finds a tensor, which must be of floats and have this shape.
    pub fn place(&self, name: &str, shape: &[usize]) -> Result<TensorPlace> {
        let unfit = |cause: String| {
            (Error::new(cause).in_file(&self.path))
                .with_remedy("Take the weights and config.json from the same BERT model.")
        };
        let found = self.tensors.get(name).ok_or_else(|| unfit(format!("it lacks {name}")))?;
        if found.shape != shape {
            return Err(unfit(format!("{name} has the shape {:?}, not {shape:?}", found.shape)));
        }
        let dtype = match &*found.dtype {
            "F32" => Float::F32,
            "F16" => Float::F16,
            "BF16" => Float::BF16,
            other => return Err(unfit(format!("{name} holds {other}, not F32, F16 or BF16"))),
        };
        let [start, end] = found.data_offsets;
        let bytes = shape.iter().fold(dtype.size_in_bytes(), |all, &n| all.saturating_mul(n));
        if end.checked_sub(start) != Some(bytes as u64) {
            return Err(unfit(format!("{name} has not the size of its shape")));
        }
        Ok(TensorPlace { start: self.data + start, dtype })
    }

    /// The given rows of a table that is `width` wide, end to end.
    pub fn rows(&self, place: TensorPlace, width: usize, rows: &[u32]) -> Result<Vec<f32>> {
        let row_bytes = width * place.dtype.size_in_bytes();
        let mut bytes = vec![0; rows.len() * row_bytes];
        let mut file = lock(&self.file);
        for (&row, into) in rows.iter().zip(bytes.chunks_mut(row_bytes)) {
            (file.seek(SeekFrom::Start(place.start + u64::from(row) * row_bytes as u64)))
                .and_then(|_| file.read_exact(into))
                .map_err(|error| Error::io(&self.path, error))?;
        }
        drop(file);
        Ok(place.dtype.decode(&bytes))
    }

    /// A whole tensor, row by row.
    pub fn read(&self, name: &str, shape: &[usize]) -> Result<Vec<f32>> {
        self.rows(self.place(name, shape)?, shape.iter().product(), &[0])
    }
}
