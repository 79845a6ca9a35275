//! Makes a pack in the store: source files in, a folder with the compiled pack and its manifest out.

use std::fs;

use super::obtain::{Obtained, obtain};
use super::read::{SourceFile, read};
use super::store::PACK_FILE;
use super::{CatalogueEntry, Credit, Manifest, Origin, Store};
use crate::text::Lang;
use crate::text::pack::Pack;
use crate::{Progress, Result, download};

impl Store {
    /// Installs a pack of the catalogue, in the place of any older one. Unless the origin is a
    /// folder this uses the network, so call it only with the user's consent.
    pub fn install(
        &self,
        entry: &CatalogueEntry,
        origin: &Origin,
        progress: &Progress,
    ) -> Result<Manifest> {
        // One install at a time, so that none deletes the downloads that another is reading.
        crate::formats::create_folder(&self.folder())?;
        let _turn = download::lock(&self.home().join("install.lock"), progress)?;
        let downloads = self.downloads(entry.language);
        let (mut files, mut credits) = (Vec::new(), Vec::new());
        for Obtained { file, path } in obtain(entry, origin, &self.network, &downloads, progress)? {
            let credit = entry.credit_of(file);
            files.push(SourceFile { part: credit.part, path });
            credits.push(credit.clone());
        }
        credits.dedup();
        let manifest = self.compile(entry.language, &files, credits, progress)?;
        // Until now they were kept, so that another try need not fetch them again.
        if let Err(error) = fs::remove_dir_all(&downloads)
            && downloads.exists()
        {
            progress.warn(format!("{} could not be deleted: {error}.", downloads.display()));
        }
        Ok(manifest)
    }

    /// Makes a pack from a user's own files, in the place of any older one.
    pub fn make(
        &self,
        language: Lang,
        files: &[SourceFile],
        progress: &Progress,
    ) -> Result<Manifest> {
        let credit = |file: &SourceFile| Credit {
            part: file.part,
            source: file.path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            licence: "your own file".to_owned(),
        };
        self.compile(language, files, files.iter().map(credit).collect(), progress)
    }

    fn compile(
        &self,
        language: Lang,
        files: &[SourceFile],
        credits: Vec<Credit>,
        progress: &Progress,
    ) -> Result<Manifest> {
        let pack = Pack::compile(language, &read(files, language, progress)?, progress)?;
        progress.stage("Saving the pack", 0)?;
        self.replace(language, progress, |folder| {
            fs::write(folder.join(PACK_FILE), pack.to_bytes()?)?;
            Manifest::write(folder, language, credits)
        })
    }
}
