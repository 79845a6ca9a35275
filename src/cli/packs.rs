//! `packs`: lists, installs, makes and removes language packs.

use std::path::PathBuf;

use clap::{ArgGroup, Args, Subcommand};

use super::terminal::{Table, say, watch};
use crate::packs::{CatalogueEntry, Credit, Origin, Part, SourceFile, Status, Store};
use crate::packs::{megabytes, save_source_files};
use crate::project::Project;
use crate::text::Lang;
use crate::{Progress, Result};

/// Manages language packs, which give dictionary forms, parts of speech and gender
#[derive(Args)]
pub struct Packs {
    #[command(subcommand)]
    action: Action,
}

#[derive(Subcommand)]
enum Action {
    /// Prints the packs that exist, with their sizes and licences, and which are installed
    List {
        /// Prints only these languages
        #[arg(value_name = "LANG")]
        languages: Vec<Lang>,

        /// Prints only the packs on this machine
        #[arg(long)]
        installed: bool,
    },
    /// Downloads packs from their makers, or takes their files from a folder, and installs them
    Install {
        #[arg(value_name = "LANG", required = true)]
        languages: Vec<Lang>,

        /// A folder that holds the files under their makers' names, or the web address of one
        #[arg(long, value_name = "FOLDER")]
        from: Option<Origin>,
    },
    /// Deletes packs from this machine
    Remove {
        #[arg(value_name = "LANG", required = true)]
        languages: Vec<Lang>,
    },
    /// Makes a pack for any language from your own files, in place of any that is installed
    Make(Make),
    /// Saves the files of packs, so that a machine with no network can install them with --from
    Download {
        #[arg(value_name = "LANG", required = true)]
        languages: Vec<Lang>,

        #[arg(long, value_name = "FOLDER")]
        to: PathBuf,
    },
}

#[derive(Args)]
#[command(group(ArgGroup::new("files").required(true).multiple(true)))]
struct Make {
    #[arg(value_name = "LANG")]
    language: Lang,

    /// Annotated sentences in CoNLL-U, which teach the tagger; may be given several times
    #[arg(long, value_name = "FILE", group = "files")]
    treebank: Vec<PathBuf>,

    /// A table of written forms and their lemmas; may be given several times
    #[arg(long, value_name = "FILE", group = "files")]
    word_list: Vec<PathBuf>,

    /// A table of words and their counts in general text
    #[arg(long, value_name = "FILE", group = "files")]
    frequencies: Option<PathBuf>,
}

impl Packs {
    pub fn run(self, progress: &Progress) -> Result<()> {
        let store = Store::from_environment();
        let entries = |languages: &[Lang]| -> Result<Vec<&CatalogueEntry>> {
            languages.iter().map(|&language| store.catalogue()?.require(language)).collect()
        };
        match self.action {
            Action::List { languages, installed } => list(&store, languages, installed)?,
            Action::Install { languages, from } => {
                let origin = from.unwrap_or(Origin::Makers);
                for entry in entries(&languages)? {
                    if origin == Origin::Makers {
                        announce(entry);
                    }
                    let manifest = watch(progress, || store.install(entry, &origin, progress))?;
                    say_installed(entry.language, &manifest.credits);
                }
            }
            Action::Remove { languages } => {
                for language in languages {
                    say(format_args!("Removed the pack {}.", store.remove(language, progress)?));
                }
            }
            Action::Make(make) => {
                let files: Vec<SourceFile> = make.files().collect();
                let manifest = watch(progress, || store.make(make.language, &files, progress))?;
                say_installed(make.language, &manifest.credits);
            }
            Action::Download { languages, to } => {
                for entry in entries(&languages)? {
                    announce(entry);
                    watch(progress, || save_source_files(entry, &store.network, &to, progress))?;
                }
                say(format_args!("Saved the files in {}.", to.display()));
            }
        }
        Ok(())
    }
}

impl Make {
    fn files(&self) -> impl Iterator<Item = SourceFile> {
        let of = |part| move |path: &PathBuf| SourceFile { part, path: path.clone() };
        (self.word_list.iter().map(of(Part::WordList)))
            .chain(self.treebank.iter().map(of(Part::Tagger)))
            .chain(self.frequencies.iter().map(of(Part::Frequencies)))
    }
}

/// Says in one line which packs a project lacks.
pub fn hint(project: &Project) {
    let missing: Vec<String> = project.missing_packs().iter().map(Lang::name).collect();
    let hint = project.store.hint(&project.pack_languages());
    let lack = (!missing.is_empty()).then(|| {
        format!(
            "The project was built with a pack for {}, which is missing.",
            missing.join(" and ")
        )
    });
    lack.into_iter()
        .chain(hint)
        .reduce(|lack, hint| format!("{lack} {hint}"))
        .inspect(|line| say(line));
}

fn announce(entry: &CatalogueEntry) {
    let (name, size) = (entry.language.name(), megabytes(entry.bytes()));
    say(format_args!("Downloading the {name} pack, {size}."));
}

fn say_installed(language: Lang, credits: &[Credit]) {
    say(format_args!("Installed the {} pack: {}.", language.name(), sources(credits)));
}

fn sources(credits: &[Credit]) -> String {
    credits.iter().map(Credit::to_string).collect::<Vec<_>>().join("; ")
}

fn list(store: &Store, mut languages: Vec<Lang>, only_installed: bool) -> Result<()> {
    let catalogue = store.catalogue()?;
    if languages.is_empty() {
        languages = store.languages();
        languages.extend(catalogue.entries().iter().map(|entry| entry.language));
        languages.sort_unstable();
        languages.dedup();
    }
    let mut table = Table::new(&["language", "name", "status", "megabytes", "sources"])?;
    for language in languages {
        let entry = catalogue.find(language);
        let listed = entry.map_or(&[][..], |entry| &entry.credits);
        let (status, sources) = match store.status(language) {
            Status::Installed(manifest) => ("installed", sources(&manifest.credits)),
            Status::Damaged(error) => {
                say(error);
                ("damaged", sources(listed))
            }
            Status::Absent if only_installed => continue,
            Status::Absent if entry.is_none() => ("none", String::new()),
            Status::Absent => ("available", sources(listed)),
        };
        let size = entry.map(|entry| megabytes(entry.bytes())).unwrap_or_default();
        table.row(&[
            &language,
            &language.name(),
            &status,
            &size.trim_end_matches(" MB"),
            &sources,
        ])?;
    }
    table.finish()
}
