//! Makes one vector of a text's token vectors, in the way that the model was trained to.
//!
//! A model of sentence-transformers says which way in `1_Pooling/config.json`.

use std::path::Path;

use super::layer::add;
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pooling {
    Mean,
    /// The vector of the first token, `[CLS]`.
    First,
    /// The largest value in each dimension.
    Max,
}

impl Pooling {
    /// Reads the setting, and refuses one that cannot be honoured. With no file it is the mean.
    pub fn read(path: &Path) -> Result<Self> {
        match std::fs::read(path) {
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => Ok(Self::Mean),
            Err(error) => Err(Error::io(path, error)),
            Ok(bytes) => Self::parse(&bytes).map_err(|error| {
                error.in_file(path).with_remedy("Use a model that pools by mean, max or CLS token.")
            }),
        }
    }

    fn parse(bytes: &[u8]) -> Result<Self> {
        let settings: serde_json::Map<_, _> = serde_json::from_slice(bytes)
            .map_err(|error| Error::new(format!("it is no pooling setting: {error}")))?;
        // The mode is either named, or chosen by one of several switches.
        let named = settings.get("pooling_mode").and_then(|mode| mode.as_str());
        let switched_on = settings.iter().filter(|(_, value)| value.as_bool() == Some(true));
        let switched_on = switched_on.filter_map(|(key, _)| key.strip_prefix("pooling_mode_"));
        let modes: Vec<&str> = named.map_or_else(|| switched_on.collect(), |mode| vec![mode]);
        match modes[..] {
            // Dividing by the root of the length leaves the direction that of the mean.
            ["mean" | "mean_tokens" | "mean_sqrt_len_tokens"] => Ok(Self::Mean),
            ["cls" | "cls_token"] => Ok(Self::First),
            ["max" | "max_tokens"] => Ok(Self::Max),
            _ => Err(Error::new(format!("the model's pooling {modes:?} is not supported"))),
        }
    }

    /// `tokens` holds vectors of `width` values, end to end. Only the result's direction counts.
    #[inline(always)]
    pub fn apply(self, tokens: &[f32], width: usize) -> Vec<f32> {
        let mut pooled = tokens[..width].to_vec();
        for token in tokens.chunks(width).skip(1) {
            match self {
                Self::Mean => add(&mut pooled, token, 1.0),
                Self::First => break,
                Self::Max => {
                    pooled.iter_mut().zip(token).for_each(|(most, x)| *most = most.max(*x))
                }
            }
        }
        pooled
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_setting_pools_as_it_says_and_others_are_refused() {
        let pooled = |json: &str| {
            Pooling::parse(json.as_bytes()).map(|pooling| pooling.apply(&[1.0, 5.0, 3.0, 2.0], 2))
        };
        let first = r#"{"pooling_mode_cls_token": true, "pooling_mode_mean_tokens": false}"#;
        assert_eq!(pooled(first).unwrap(), [1.0, 5.0]);
        assert_eq!(pooled(r#"{"pooling_mode_mean_tokens": true}"#).unwrap(), [4.0, 7.0]);
        assert_eq!(pooled(r#"{"pooling_mode": "max"}"#).unwrap(), [3.0, 5.0]);
        assert!(pooled(&first.replace("false", "true")).is_err());
        assert!(pooled(r#"{"pooling_mode_lasttoken": true}"#).is_err());
    }
}
