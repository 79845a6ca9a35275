//! The command line: one file a command. It parses and prints, and leaves the work to the layers
//! that the window uses too.

mod arguments;
mod build;
mod candidates;
mod check;
mod choose;
mod completions;
mod concordance;
mod decide;
mod demo;
mod dump;
mod encoder;
mod evaluate;
mod experiment;
mod export;
mod extract;
mod fields;
mod grade;
mod history;
mod ignore;
mod merge;
mod new;
mod open;
mod packs;
mod pivot;
mod rename;
mod restore;
mod senses;
mod sweep;
mod terminal;
mod terms;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

pub use open::Window;
#[cfg(not(feature = "gui"))]
pub use open::no_window;

use crate::project::Opening;
use crate::{Error, ErrorKind, Progress, Result};

/// Turns bilingual text into a dictionary that a person has checked.
///
/// With no command, it opens the window.
#[derive(Parser)]
#[command(name = "counterterm", version, max_term_width = 100)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,

    /// Threads to work on; the result does not depend on it [default: one a core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,

    /// Works without the installed language packs. `new` and `build` store that in the project
    #[arg(long, global = true)]
    no_packs: bool,
}

#[derive(Subcommand)]
enum Command {
    Open(open::Open),
    Demo(demo::Demo),
    Extract(extract::Extract),
    Terms(terms::Terms),
    Senses(senses::Senses),
    Choose(choose::Choose),
    Concordance(concordance::Concordance),
    Check(check::Check),
    Evaluate(evaluate::Evaluate),
    Sweep(sweep::Sweep),
    Experiment(experiment::Experiment),
    Dump(dump::Dump),
    New(new::New),
    Build(build::Build),
    Candidates(candidates::Candidates),
    Decide(decide::Decide),
    Rename(rename::Rename),
    Ignore(ignore::Ignore),
    Fields(fields::Fields),
    Grade(grade::Grading),
    Export(export::Export),
    #[command(visible_alias = "import")]
    Merge(merge::Merge),
    History(history::History),
    Restore(restore::Restore),
    Packs(packs::Packs),
    Completions(completions::Completions),
}

fn run(arguments: Arguments, window: Window, progress: &Progress) -> Result<()> {
    if let Some(threads) = arguments.threads {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
        pool.build_global().map_err(Error::new)?;
    }
    if arguments.no_packs {
        crate::packs::switch_off();
    }
    let Some(command) = arguments.command else { return window(Opening::Start) };
    match command {
        Command::Open(command) => command.run(window),
        Command::Demo(command) => command.run(window, progress),
        Command::Extract(command) => command.run(progress),
        Command::Terms(command) => command.run(progress),
        Command::Senses(command) => command.run(progress),
        Command::Choose(command) => command.run(progress),
        Command::Concordance(command) => command.run(progress),
        Command::Check(command) => command.run(progress),
        Command::Evaluate(command) => command.run(progress),
        Command::Sweep(command) => command.run(progress),
        Command::Experiment(command) => command.run(progress),
        Command::Grade(command) => command.run(progress),
        Command::Dump(command) => command.run(progress),
        Command::New(command) => command.run(),
        Command::Build(command) => command.run(progress),
        Command::Decide(command) => command.run(progress),
        Command::Candidates(command) => command.run(progress),
        Command::Rename(command) => command.run(progress),
        Command::Ignore(command) => command.run(progress),
        Command::Fields(command) => command.run(progress),
        Command::Export(command) => command.run(),
        Command::Merge(command) => command.run(progress),
        Command::History(command) => command.run(),
        Command::Packs(command) => command.run(progress),
        Command::Completions(command) => command.run(Arguments::command()),
        Command::Restore(command) => command.run(),
    }
}

/// Runs the command that the process was started with.
pub fn main(window: Window) -> ExitCode {
    match run(Arguments::parse(), window, &Progress::new()) {
        Err(error) if error.kind() != ErrorKind::ClosedPipe => {
            terminal::say(format_args!("error: {error}"));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
