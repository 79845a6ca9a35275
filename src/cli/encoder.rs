//! `--encoder`: naming a model of the hub on the command line is the consent to download it.

use std::io::{self, IsTerminal};

use clap::Args;

use super::terminal::{say, watch};
use crate::methods::Method;
use crate::methods::encoder::{Encoder, EncoderModel, Hub, RECOMMENDED, check_built_in};
use crate::project::Settings;
use crate::{Error, Progress, Result};

pub fn encoder_help() -> String {
    format!(
        "A pretrained model that advises alignment and combined: a folder, or a name on the Hugging \
         Face hub, which is downloaded once. Recommended: {} ({} MB)",
        RECOMMENDED.name, RECOMMENDED.megabytes
    )
}

pub fn check_method(method: &Method) -> Result<()> {
    if method.takes_encoder() {
        return Ok(());
    }
    Err(Error::new(format!(
        "the method {} stays as published, and takes no encoder",
        method.name()
    ))
    .with_remedy("Leave out --encoder, or use the method alignment or combined."))
}

/// Downloads the model if it is not here, saying so, and opens it.
pub fn obtain(model: &EncoderModel, progress: &Progress) -> Result<Encoder> {
    check_built_in()?;
    let hub = Hub::from_environment();
    if model.needs_download(&hub) && !hub.offline {
        progress.warn(format!("Downloading {model} into {}.", hub.cache.display()));
    }
    hub.fetch(model, progress)?;
    Encoder::open(model, &hub, None)
}

/// The flags that change a project's encoder.
#[derive(Args)]
pub struct EncoderChange {
    #[arg(long, value_name = "MODEL", help = encoder_help())]
    encoder: Option<EncoderModel>,

    /// Takes the encoder out of the project's settings
    #[arg(long, conflicts_with = "encoder")]
    no_encoder: bool,
}

impl EncoderChange {
    /// Says whether the settings changed. A model that only the project names is downloaded only
    /// if a person at the terminal agrees.
    pub fn apply(self, settings: &mut Settings, progress: &Progress) -> Result<bool> {
        if self.no_encoder {
            return Ok(settings.encoder.take().is_some());
        }
        let Some(model) = self.encoder else {
            if let Some(model) = settings.model_in_use()
                && is_download_wanted(model)?
            {
                watch(progress, || obtain(model, progress))?;
            }
            return Ok(false);
        };
        check_method(&settings.method)?;
        watch(progress, || obtain(&model, progress))?;
        settings.encoder = Some(model);
        Ok(true)
    }
}

fn is_download_wanted(model: &EncoderModel) -> Result<bool> {
    let hub = Hub::from_environment();
    let can_ask = io::stdin().is_terminal() && io::stderr().is_terminal();
    if !can_ask || check_built_in().is_err() || !model.needs_download(&hub) {
        return Ok(false);
    }
    let name = model.to_string();
    say(format_args!(
        "The project names the model {name:?}. Download it from {}? [y/N]",
        hub.endpoint
    ));
    let mut answer = String::new();
    io::stdin().read_line(&mut answer)?;
    Ok(["y", "yes"].contains(&&*answer.trim().to_lowercase()))
}
