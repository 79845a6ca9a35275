//! `counterterm fields` lists the fields of a project's entries, and adds or removes its own.

use std::path::PathBuf;

use clap::Args;

use super::decide::record;
use super::terminal::Table;
use crate::formats::entry::{Field, FieldDefinition, Level};
use crate::project::Project;
use crate::{Error, Progress, Result};

/// Lists the fields that entries can have, or adds or removes one of the project's own
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm fields manual
  counterterm fields manual --add client
  counterterm fields manual --add register --level translation --choices formal,neutral,slang
  counterterm fields manual --remove client")]
pub struct Fields {
    /// The project folder
    project: PathBuf,

    /// Adds a field, or gives it another pick list
    #[arg(long, value_name = "NAME")]
    add: Option<String>,

    /// What the field belongs to: entry, sense, translation or example
    #[arg(long, value_name = "LEVEL", default_value = "sense", requires = "add")]
    level: Level,

    /// Its pick list. Without one it takes any text
    #[arg(long, value_name = "A,B,…", value_delimiter = ',', requires = "add")]
    choices: Vec<String>,

    /// Removes a field that no entry uses
    #[arg(long, value_name = "NAME", conflicts_with = "add")]
    remove: Option<String>,
}

impl Fields {
    pub fn run(self, progress: &Progress) -> Result<()> {
        let project = Project::open(&self.project)?;
        let mut log = project.log()?;
        let (own, mut edit) = (log.own_fields(), log.edit());
        if let Some(name) = self.add {
            edit.define_field(&FieldDefinition { name, level: self.level, choices: self.choices })?;
        } else if let Some(name) = self.remove {
            let field = Field::named(&name, &own)?;
            let found = own.iter().find(|definition| Field::from(*definition) == field);
            edit.remove_field(found.ok_or_else(|| Error::new(format!("{name} is built in")))?)?;
        } else {
            let row = |field: Field| {
                vec![
                    field.name(&own),
                    field.level.name().to_owned(),
                    field.choices(&own).join("; "),
                ]
            };
            let rows: Vec<_> = Field::all(&own).map(row).collect();
            return Table::print(&["field", "level", "choices"], &rows);
        }
        let changes = edit.finish();
        record(&project, &mut log, "Define a field", None, changes, progress).map(drop)
    }
}
