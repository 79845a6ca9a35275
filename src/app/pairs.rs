//! What views do to a pair or a headword. They name it as the corpus or the draft spells it, and
//! the workspace finds the text under which the log has it.

use super::dialogs::MergeHeadwords;
use super::{Action, App, Notice, Workspace};
use crate::Result;
use crate::corpus::Side;
use crate::formats::entry::UsageStatus;
use crate::project::{Choice, Edit, Grammar, Pair, RESPELL, Verdict};
use crate::text::{WordClass, tidy};

impl Action {
    /// Makes an edit as one undo step. The Edit menu will offer `Undo {act}`.
    pub fn edit(act: &'static str, change: impl FnOnce(&mut Edit) -> Result<()> + 'static) -> Self {
        Self::edit_in(act, |edit, _| change(edit))
    }

    /// Like [`Self::edit`], for an edit that needs the workspace as it is by then.
    pub fn edit_in(
        act: &'static str,
        change: impl FnOnce(&mut Edit, &Workspace) -> Result<()> + 'static,
    ) -> Self {
        Self::Edit { act, change: Box::new(change) }
    }

    /// An edit of one pair, which is given its stored text and the grammar that is known for it.
    pub fn edit_pair(
        act: &'static str,
        source: &str,
        target: &str,
        change: impl FnOnce(&mut Edit, &Pair, Grammar) + 'static,
    ) -> Self {
        let Pair { source, target } = Pair::new(source, target);
        Self::edit_in(act, move |edit, work| {
            change(edit, &work.stored(&source, &target), work.grammar(&source, &target));
            Ok(())
        })
    }

    /// Decides any pair, and leaves the cursor where it is.
    pub fn decide(source: &str, target: &str, verdict: Option<Verdict>) -> Self {
        Self::edit_pair(Verdict::act(verdict), source, target, move |edit, pair, grammar| {
            edit.decide(pair, verdict, grammar);
        })
    }

    /// Accepts a pair with a usage status for its translation.
    pub fn mark(source: &str, target: &str, status: Option<UsageStatus>) -> Self {
        Self::edit_pair("Mark", source, target, move |edit, pair, grammar| {
            edit.set_status(pair, status, grammar);
        })
    }

    /// Keeps a phrase among the headwords.
    pub fn add_headword(phrase: &str) -> Self {
        let phrase = phrase.to_owned();
        Self::edit("Add a headword", move |edit| {
            edit.keep_headword(&edit.respelt(&Pair::new(&phrase, "")).source);
            Ok(())
        })
    }
}

/// What a language pack says about a word of the corpus.
fn class_of(side: &Side, text: &str) -> WordClass {
    let (vocabulary, word) = (side.vocabulary(), side.phrase(text).and_then(|it| it.single()));
    word.filter(|_| vocabulary.is_analysed())
        .map(|it| vocabulary.word_class(it))
        .unwrap_or_default()
}

impl Workspace {
    fn choice_for(&self, source: &str, target: &str) -> Option<Choice<'_>> {
        let headwords = self.headwords.as_ref()?;
        let mut choices = headwords.map().choices(&self.log, headwords.entry(source)?);
        let exact = choices.iter().position(|choice| choice.target == target);
        let at =
            exact.or_else(|| choices.iter().position(|choice| choice.stored.target == target))?;
        Some(choices.swap_remove(at))
    }

    /// A headword as the user spells it.
    pub fn spelling<'a>(&'a self, headword: &'a str) -> &'a str {
        let found =
            self.headwords.as_ref().and_then(|all| Some(all.map().spelling(all.entry(headword)?)));
        found.unwrap_or(headword)
    }

    /// A pair as the log has it, or would record it. An empty `target` stands for the headword.
    pub fn stored(&self, source: &str, target: &str) -> Pair {
        let typed = || self.log.respelt(&Pair::new(self.spelling(source), target));
        self.choice_for(source, target).map_or_else(typed, |choice| choice.stored)
    }

    pub fn verdict(&self, source: &str, target: &str) -> Option<Verdict> {
        let pair = self.stored(source, target);
        self.log.verdict(&pair.source, &pair.target)
    }

    /// The grammar of a pair: that of its candidate, or else that of its two words.
    pub fn grammar(&self, source: &str, target: &str) -> Grammar {
        if let Some(candidate) = self.choice_for(source, target).and_then(|it| it.candidate) {
            return Grammar::of(candidate);
        }
        let drafted = self.headwords.as_ref().and_then(|all| all.entry(source)?.candidates.first());
        let of_corpus = self.corpus().map(|corpus| Grammar {
            source: class_of(corpus.source(), source),
            target: class_of(corpus.target(), target),
        });
        let grammar = of_corpus.unwrap_or_default();
        Grammar {
            source: drafted.map_or(grammar.source, |best| Grammar::of(best).source),
            ..grammar
        }
    }

    pub(super) fn edit(
        &mut self,
        act: &str,
        author: &str,
        change: impl FnOnce(&mut Edit, &Self) -> Result<()>,
    ) -> Result<()> {
        let mut edit = self.log.edit();
        change(&mut edit, self)?;
        self.headwords.iter().for_each(|headwords| edit.fill_in_forms(headwords.map()));
        let changes = edit.finish();
        self.record(act, author, changes)
    }

    /// Whether `new` is another headword than those that are to be respelt as it.
    fn is_another_headword(&self, old: &[String], new: &str) -> bool {
        let row = |text: &str| self.headwords.as_ref()?.map().row_of(text);
        let is_drafted = row(new).is_some_and(|found| old.iter().all(|it| row(it) != Some(found)));
        old.iter().all(|text| text != new) && (is_drafted || self.log.edit().has_headword(new))
    }
}

impl App {
    /// Accepts the pair under the cursor, or adds a headword that has none, and opens its entry.
    pub(super) fn define(&mut self) -> Result<()> {
        let Some(work) = self.state.work.as_mut().filter(|work| work.entry().is_some()) else {
            return Ok(());
        };
        let target = work.choice().map_or("", |choice| choice.target).to_owned();
        let (pair, grammar) =
            (work.stored(&work.selected, &target), work.grammar(&work.selected, &target));
        let act = Verdict::act(Some(Verdict::Accepted));
        work.edit(act, &self.state.preferences.author, |edit, work| {
            work.clear_state(edit);
            if !pair.target.is_empty() {
                edit.accept(&pair, grammar);
            } else if edit.entries(&pair.source).is_empty() {
                edit.add_classed_entry(&pair.source, grammar.source)?;
            }
            Ok(())
        })?;
        self.show_entry(&pair);
        Ok(())
    }

    /// Respells the texts of one headword, and asks first if that merges it with another.
    pub(super) fn respell(&mut self, old: Vec<String>, new: &str, may_merge: bool) -> Result<()> {
        let (Some(work), new) = (&mut self.state.work, tidy(new)) else { return Ok(()) };
        let merges = work.is_another_headword(&old, &new);
        if merges && !may_merge {
            return self.try_apply(Action::dialog(MergeHeadwords::new(old, &new)));
        }
        let was_selected = old.iter().any(|text| text == work.spelling(&work.selected));
        let (target, revision) = (work.target.clone(), work.log.revision());
        work.edit(RESPELL, &self.state.preferences.author, |edit, _| {
            old.iter().try_for_each(|text| edit.respell_headword(text, &new))
        })?;
        if was_selected {
            work.select(&new, target);
        }
        if work.log.revision() != revision {
            let done = if merges { "merged into" } else { "respelt as" };
            self.notify(Notice::Done(format!("“{}” was {done} “{new}”.", old[0])));
        }
        Ok(())
    }
}
