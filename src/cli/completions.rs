//! `counterterm completions` prints the script that completes commands and flags in a shell.

use std::io::Write;

use clap::{Args, Command};
use clap_complete::Shell;

use crate::Result;

/// Prints a script that completes commands and flags in a shell
#[derive(Args)]
#[command(after_help = "Examples:
  counterterm completions bash > ~/.local/share/bash-completion/completions/counterterm
  counterterm completions fish > ~/.config/fish/completions/counterterm.fish")]
pub struct Completions {
    /// The shell to write it for
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut program: Command) -> Result<()> {
        // The generator panics where it cannot write, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program, "counterterm", &mut script);
        Ok(std::io::stdout().write_all(&script)?)
    }
}
