//! Runs a BERT model: texts in, one vector each out, pooled from their tokens in the last layer.

mod layer;
mod pooling;
mod weights;

use std::path::Path;

use rayon::prelude::*;
use serde::Deserialize;
use tokenizers::{Tokenizer, TruncationParams};

use self::layer::{Layer, Norm, add};
pub use self::pooling::Pooling;
use self::weights::{TensorPlace, Weights};
use super::Vector;
use super::model::{CONFIG, Files, POOLING, RECOMMENDED, TOKENIZER, WEIGHTS};
use crate::{Error, Progress, Result};

/// The tokens of a batch: enough to keep the products efficient, and few enough for the cache.
const BATCH: usize = 256;

/// A longer text is cut off here.
const MOST_TOKENS: usize = 128;

const TOKEN_TABLE: &str = "embeddings.word_embeddings.weight";

/// What `config.json` says of the model's shape.
#[derive(Deserialize)]
pub struct Config {
    vocab_size: usize,
    hidden_size: usize,
    intermediate_size: usize,
    num_hidden_layers: usize,
    num_attention_heads: usize,
    max_position_embeddings: usize,
    type_vocab_size: usize,
    hidden_act: String,
    layer_norm_eps: f64,
}

/// Reads `config.json`, and refuses a model that cannot run here.
pub fn read_config(path: &Path) -> Result<Config> {
    let unfit = |cause: String| {
        let remedy = format!("Use a BERT model such as {}.", RECOMMENDED.name);
        Error::new(cause).in_file(path).with_remedy(remedy)
    };
    let malformed = |error| unfit(format!("it is no model's configuration: {error}"));
    let bytes = std::fs::read(path).map_err(|error| Error::io(path, error))?;
    let json: serde_json::Value = serde_json::from_slice(&bytes).map_err(malformed)?;
    match json["model_type"].as_str().unwrap_or("unnamed") {
        "bert" => {}
        other => return Err(unfit(format!("the model's architecture is {other}, not bert"))),
    }
    let config = Config::deserialize(json).map_err(malformed)?;
    if config.hidden_act != "gelu" {
        return Err(unfit("the model's activation is not gelu".to_owned()));
    }
    let Config { hidden_size, num_attention_heads: heads, intermediate_size, .. } = config;
    let sizes = [hidden_size, intermediate_size, config.type_vocab_size];
    if sizes.contains(&0)
        || !hidden_size.is_multiple_of(heads)
        || config.max_position_embeddings < 8
    {
        return Err(unfit("the model's sizes do not go together".to_owned()));
    }
    Ok(config)
}

fn open(files: &Files) -> Result<(Config, Weights, TensorPlace)> {
    let config = read_config(&files.path(CONFIG))?;
    let weights = Weights::open(&files.path(WEIGHTS))?;
    let table = weights.place(TOKEN_TABLE, &[config.vocab_size, config.hidden_size])?;
    Ok((config, weights, table))
}

/// Refuses what can be seen to be unfit without loading it.
pub fn check(files: &Files) -> Result<()> {
    Pooling::read(&files.path(POOLING))?;
    open(files).map(drop)
}

pub struct Bert {
    files: Files,
    config: Config,
    tokenizer: Tokenizer,
    weights: Weights,
    token_table: TensorPlace,
    /// What is added to a token's vector at each position.
    positions: Vec<f32>,
    norm: Norm,
    layers: Vec<Layer>,
    pooling: Pooling,
}

fn unfit_tokenizer(files: &Files, why: impl std::fmt::Display) -> Error {
    (Error::new(format!("the tokenizer does not work: {why}")).in_file(files.path(TOKENIZER)))
        .with_remedy("Delete it, and download or copy the one that belongs to the model.")
}

fn read_tokenizer(files: &Files, max_length: usize) -> tokenizers::Result<Tokenizer> {
    let mut tokenizer = Tokenizer::from_file(files.path(TOKENIZER))?;
    let truncation = TruncationParams { max_length, ..TruncationParams::default() };
    tokenizer.with_padding(None).with_truncation(Some(truncation))?;
    // `<s>` in a corpus is text, not the model's mark.
    tokenizer.set_encode_special_tokens(true);
    Ok(tokenizer)
}

impl Bert {
    pub fn load(files: &Files) -> Result<Self> {
        let (config, weights, token_table) = open(files)?;
        let (width, places) = (config.hidden_size, config.max_position_embeddings);
        let table = |name, rows| weights.read(&format!("embeddings.{name}.weight"), &[rows, width]);
        let mut positions = table("position_embeddings", places)?;
        let kinds = table("token_type_embeddings", config.type_vocab_size)?;
        positions.chunks_mut(width).for_each(|position| add(position, &kinds[..width], 1.0));
        let layers = (0..config.num_hidden_layers).map(|at| Layer::read(&weights, at, &config));
        Ok(Self {
            layers: layers.collect::<Result<_>>()?,
            norm: Norm::read(&weights, "embeddings", &config)?,
            tokenizer: read_tokenizer(files, places.min(MOST_TOKENS))
                .map_err(|error| unfit_tokenizer(files, error))?,
            pooling: Pooling::read(&files.path(POOLING))?,
            files: files.clone(),
            config,
            weights,
            token_table,
            positions,
        })
    }

    fn tokens(&self, text: &str) -> Result<Vec<u32>> {
        let unfit = |why: &dyn std::fmt::Display| unfit_tokenizer(&self.files, why);
        let encoding = self.tokenizer.encode_fast(text, true).map_err(|error| unfit(&error))?;
        if encoding.get_ids().iter().any(|&id| id as usize >= self.config.vocab_size) {
            return Err(unfit(&"it has more tokens than the model"));
        }
        Ok(encoding.get_ids().to_vec())
    }

    /// Embeds in batches of equal length, so nothing is padded. A text is a step of `progress`.
    pub fn embed(&self, texts: &[&str], progress: &Progress) -> Result<Vec<Vector>> {
        let tokens = texts
            .par_iter()
            .enumerate()
            .map(|(index, text)| Ok(Tokenised { index, tokens: self.tokens(text)? }));
        let mut tokens: Vec<_> = tokens.collect::<Result<_>>()?;
        tokens.retain(|text| !text.tokens.is_empty());
        tokens.sort_by_key(|text| text.tokens.len());
        let batches: Vec<_> = (tokens.chunk_by(|a, b| a.tokens.len() == b.tokens.len()))
            .flat_map(|equal| equal.chunks(BATCH / equal[0].tokens.len()))
            .collect();
        let run = |texts: &[Tokenised]| {
            progress.check()?;
            let vectors = pulp::Arch::new().dispatch(Batch { bert: self, texts })?;
            progress.advance(texts.len()).map(|()| vectors)
        };
        let done: Vec<_> =
            batches.into_par_iter().with_max_len(1).map(run).collect::<Result<_>>()?;
        let mut vectors = vec![Vector::new(&[]); texts.len()];
        for (text, vector) in tokens.iter().zip(done.into_iter().flatten()) {
            vectors[text.index] = vector;
        }
        Ok(vectors)
    }
}

/// A text's token ids, and its index among the texts that are being embedded.
struct Tokenised {
    index: usize,
    tokens: Vec<u32>,
}

/// The forward pass for texts of one length, compiled for each set of vector instructions.
struct Batch<'a> {
    bert: &'a Bert,
    texts: &'a [Tokenised],
}

impl pulp::WithSimd for Batch<'_> {
    type Output = Result<Vec<Vector>>;

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) -> Self::Output {
        let Self { bert, texts } = self;
        let (width, length) = (bert.config.hidden_size, texts[0].tokens.len());
        let tokens: Vec<u32> = texts.iter().flat_map(|text| &text.tokens).copied().collect();
        let mut states = bert.weights.rows(bert.token_table, width, &tokens)?;
        states.chunks_mut(width * length).for_each(|text| add(text, &bert.positions, 1.0));
        bert.norm.apply(&mut states);
        for layer in &bert.layers {
            layer.apply(&mut states, length);
        }
        let pooled = |text: &[f32]| Vector::new(&bert.pooling.apply(text, width));
        Ok(states.chunks(width * length).map(pooled).collect())
    }
}
