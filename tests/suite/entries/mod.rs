//! Whole entries in a project: their fields, respelling, ignoring, importing and merging.

mod fields;
mod ignoring;
mod properties;
mod respelling;
mod senses;

use std::fs;
use std::path::{Path, PathBuf};

use counterterm::internals::formats::entry::Field;
use counterterm::internals::project::Project;
use tempfile::TempDir;

use crate::concordance::folder_with;
use crate::support::{counterterm, failure, table};

/// For each row of a project's lexicon, the values of some fields. Commas part both.
pub fn values(project: &Path, fields: &str) -> Vec<String> {
    let lexicon = Project::open(project).unwrap().log().unwrap().whole_lexicon("");
    let fields: Vec<_> =
        fields.split(',').map(|name| Field::named(name, &lexicon.fields).unwrap()).collect();
    let row = |row| fields.iter().map(|field| field.get(row)).collect::<Vec<_>>().join(",");
    lexicon.rows().map(row).collect()
}

/// The named columns of a printed table, with commas between them.
pub fn columns(rows: &[Vec<String>], names: &str) -> Vec<String> {
    let position = |name| rows[0].iter().position(|title| title == name).expect(name);
    let wanted: Vec<_> = names.split(',').map(position).collect();
    let row = |row: &Vec<String>| wanted.iter().map(|&at| &*row[at]).collect::<Vec<_>>().join(",");
    rows[1..].iter().map(row).collect()
}

/// A folder with a small text about a bell and a chain, and the projects `p` and `q` over it.
/// The arguments of a command are parted by spaces, and `+` stands for a space within one.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(folder_with(&[]));
        for name in ["p", "q"] {
            desk.run(&format!("new {name} en=a.en de=a.de --from en --to de --no-packs"));
        }
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn command(&self, line: &str) -> assert_cmd::Command {
        let mut command = counterterm(self.0.path());
        command.args(line.split(' ').map(|argument| argument.replace('+', " ")));
        command
    }

    /// Runs a command that must succeed, and returns what it said.
    #[track_caller]
    fn run(&self, line: &str) -> String {
        String::from_utf8_lossy(&self.command(line).assert().success().get_output().stderr).into()
    }

    #[track_caller]
    fn refused(&self, line: &str) -> String {
        failure(&mut self.command(line))
    }

    /// Some columns of the table that a command prints.
    #[track_caller]
    fn printed(&self, line: &str, names: &str) -> Vec<String> {
        columns(&table(&mut self.command(line)), names)
    }

    fn values(&self, fields: &str) -> Vec<String> {
        values(&self.path("p"), fields)
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }
}
