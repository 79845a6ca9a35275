//! A project's pretrained encoder, whose vectors are kept in the cache.

use super::{Project, Settings};
use crate::Result;
use crate::methods::encoder::{Encoder, EncoderModel, Hub};

impl Settings {
    /// The model that is named, if the method takes one.
    pub fn model_in_use(&self) -> Option<&EncoderModel> {
        self.encoder.as_ref().filter(|_| self.method.takes_encoder())
    }
}

impl Project {
    /// The encoder in use. One that is not on this machine is an error, never a download.
    pub(super) fn encoder(&self) -> Result<Option<Encoder>> {
        let cache = self.folder.join("cache");
        let open = |model| Encoder::open(model, &Hub::from_environment(), Some(&cache));
        self.settings.model_in_use().map(open).transpose()
    }

    /// What stands for the encoder in the key of a cached result.
    pub(super) fn encoder_fingerprint(&self) -> Result<Option<u64>> {
        let of_model = |model: &EncoderModel| model.fingerprint(&Hub::from_environment());
        self.settings.model_in_use().map(of_model).transpose()
    }
}
