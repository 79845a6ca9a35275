//! A tiny BERT model that knows whatever pairs of words it is given.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

pub const WIDTH: usize = 24;
const WIDE: usize = 32;
const PLACES: usize = 16;
pub const LAYERS: usize = 2;
pub const HEADS: usize = 2;

/// The ids of the marks around a text. Unknown words are 0, and known ones follow the marks.
pub const MARKS: [u32; 2] = [1, 2];

/// Writes a model in which the two words of each pair are one token. The weights of its layers are
/// random, up to `noise`. It returns the tensors by their names.
pub fn write(folder: &Path, pairs: &[(&str, &str)], noise: f32) -> HashMap<String, Vec<f32>> {
    let mut vocabulary: HashMap<String, usize> =
        [("[UNK]", 0), ("[CLS]", 1), ("[SEP]", 2)].map(|(mark, id)| (mark.to_owned(), id)).into();
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut draw = |count: usize, size: f32| -> Vec<f32> {
        (0..count).map(|_| size * random.random_range(-1.0..1.0_f32)).collect()
    };
    let mut table = draw(3 * WIDTH, 1.0);
    for pair in pairs {
        let vector = draw(WIDTH, 1.0);
        for word in [pair.0, pair.1].map(str::to_lowercase) {
            let next = vocabulary.len();
            if *vocabulary.entry(word).or_insert(next) == next {
                table.extend(&vector);
            }
        }
    }

    let (mut tensors, mut header, mut data) = (HashMap::new(), json!({}), Vec::new());
    let mut add = |name: String, shape: &[usize], values: Vec<f32>| {
        let start = data.len();
        data.extend(values.iter().flat_map(|value| value.to_le_bytes()));
        header[&name] =
            json!({ "dtype": "F32", "shape": shape, "data_offsets": [start, data.len()] });
        tensors.insert(name, values);
    };
    add("embeddings.word_embeddings.weight".into(), &[vocabulary.len(), WIDTH], table);
    for (name, rows) in [("position", PLACES), ("token_type", 2)] {
        add(
            format!("embeddings.{name}_embeddings.weight"),
            &[rows, WIDTH],
            draw(rows * WIDTH, noise),
        );
    }
    let mut norms = vec!["embeddings".to_owned()];
    for layer in (0..LAYERS).map(|at| format!("encoder.layer.{at}")) {
        let square = ["self.query", "self.key", "self.value", "output.dense"];
        let square = square.map(|name| (format!("attention.{name}"), WIDTH, WIDTH));
        let wide =
            [("intermediate.dense".into(), WIDE, WIDTH), ("output.dense".into(), WIDTH, WIDE)];
        for (name, rows, columns) in square.into_iter().chain(wide) {
            add(format!("{layer}.{name}.weight"), &[rows, columns], draw(rows * columns, noise));
            add(format!("{layer}.{name}.bias"), &[rows], draw(rows, noise));
        }
        norms.extend([format!("{layer}.attention.output"), format!("{layer}.output")]);
    }
    for name in norms {
        let scales = draw(WIDTH, noise).into_iter().map(|x| 1.0 + x).collect();
        add(format!("{name}.LayerNorm.weight"), &[WIDTH], scales);
        add(format!("{name}.LayerNorm.bias"), &[WIDTH], draw(WIDTH, noise));
    }

    let config = json!({
        "model_type": "bert", "vocab_size": vocabulary.len(), "hidden_size": WIDTH,
        "num_hidden_layers": LAYERS, "num_attention_heads": HEADS, "intermediate_size": WIDE,
        "hidden_act": "gelu", "hidden_dropout_prob": 0.0, "max_position_embeddings": PLACES,
        "type_vocab_size": 2, "initializer_range": 0.02, "layer_norm_eps": 1e-12, "pad_token_id": 0,
    });
    let tokenizer = json!({
        "version": "1.0", "added_tokens": [],
        "normalizer": { "type": "Lowercase" }, "pre_tokenizer": { "type": "WhitespaceSplit" },
        "post_processor": { "type": "BertProcessing", "cls": ["[CLS]", MARKS[0]], "sep": ["[SEP]", MARKS[1]] },
        "model": { "type": "WordLevel", "vocab": vocabulary, "unk_token": "[UNK]" },
    });
    fs::create_dir_all(folder).unwrap();
    fs::write(folder.join("config.json"), config.to_string()).unwrap();
    fs::write(folder.join("tokenizer.json"), tokenizer.to_string()).unwrap();
    let header = header.to_string().into_bytes();
    let file = [&(header.len() as u64).to_le_bytes()[..], &header, &data].concat();
    fs::write(folder.join("model.safetensors"), file).unwrap();
    tensors
}
