//! How a method keeps what it has learnt between runs, without knowing of projects or files.

use super::parallel::alignment::Links;
use crate::{Progress, Result};

/// Holds the trained models of one corpus and one method's settings, each under a name.
pub trait ModelCache: std::fmt::Debug + Send + Sync {
    /// The links of this name. If there are none yet, it keeps those that `train` returns.
    fn links(
        &self,
        name: &str,
        train: &dyn Fn() -> Result<Links>,
        progress: &Progress,
    ) -> Result<Links>;
}
