//! Computes what the view shows, on the worker and in stages, so that nothing waits for more than it
//! needs: first the hits and their order, and beside them the word links and then the counts.

use std::sync::Arc;

use super::Choice;
use crate::Result;
use crate::app::{Memo, State, Trained, Workspace};
use crate::concordance::{Concordancer, Facets, Hits, MOST_SHOWN, Search};

/// A search with its hits.
pub struct Found {
    /// That of the corpus that was searched.
    pub generation: u64,
    pub search: Search,
    pub hits: Hits,
}

/// The lines that are shown. A clone shares them.
#[derive(Clone)]
pub struct Listing {
    pub concordancer: Concordancer,
    pub found: Arc<Found>,
    /// Indices of hits, in their order.
    pub shown: Arc<[u32]>,
}

/// What a result was computed from.
#[derive(Clone, PartialEq)]
pub struct Inputs {
    generation: u64,
    search: Search,
    has_links: bool,
}

impl Inputs {
    fn new(found: &Found, concordancer: &Concordancer) -> Self {
        let (generation, search) = (found.generation, found.search.clone());
        Self { generation, search, has_links: concordancer.has_links() }
    }
}

impl Listing {
    pub fn inputs(&self) -> Inputs {
        Inputs::new(&self.found, &self.concordancer)
    }
}

pub struct Results {
    linked: Memo<u64, Concordancer>,
    /// The best that there is so far. It has no links until they are read or trained.
    concordancer: Option<Concordancer>,
    found: Memo<(u64, Search), Arc<Found>>,
    facets: Memo<Inputs, (Inputs, Arc<Facets>)>,
    listing: Memo<(Inputs, Choice), Listing>,
}

impl Default for Results {
    fn default() -> Self {
        Self {
            linked: Memo::titled("Linking the words"),
            concordancer: None,
            found: Memo::default(),
            facets: Memo::default(),
            listing: Memo::default(),
        }
    }
}

impl Results {
    /// Asks for the word links. If they fail or are cancelled, searches go on without them.
    pub fn prepare(&mut self, state: &State, work: &Workspace, trained: &Trained) {
        let linked = self.linked.get(&state.worker, work.generation, || {
            let trained = trained.clone();
            move |progress: &_| trained.concordancer(progress)
        });
        self.concordancer = Some(match linked {
            Some(Ok(linked)) => linked.clone(),
            _ => Concordancer::new(trained.corpus(), None),
        });
    }

    /// The newest lines. While a search is under way they are still those of the last.
    pub fn update(
        &mut self,
        state: &State,
        work: &Workspace,
        search: &Search,
        choice: &Choice,
    ) -> Option<Result<Listing>> {
        let (concordancer, generation) = (self.concordancer.clone()?, work.generation);
        let found = self.found.get(&state.worker, (generation, search.clone()), || {
            let (concordancer, search) = (concordancer.clone(), search.clone());
            move |progress: &_| {
                let hits = concordancer.search_keeping(&search, MOST_SHOWN, progress)?;
                Ok(Arc::new(Found { generation, search, hits }))
            }
        });
        match found.cloned() {
            Some(Ok(found)) => self.arrange(state, concordancer, found, choice),
            Some(Err(error)) => return Some(Err(error)),
            None => {}
        }
        let latest = self.listing.latest().cloned();
        latest.filter(|it| it.as_ref().map_or(true, |it| it.found.generation == generation))
    }

    fn arrange(
        &mut self,
        state: &State,
        concordancer: Concordancer,
        found: Arc<Found>,
        choice: &Choice,
    ) {
        let inputs = Inputs::new(&found, &concordancer);
        let counted = self.facets.latest().and_then(|it| it.as_ref().ok());
        let counted = counted
            .filter(|(of, _)| of.search == inputs.search && of.generation == inputs.generation);
        let facets = counted.map(|(_, facets)| facets.clone());
        let listed = self.listing.get(&state.worker, (inputs.clone(), choice.clone()), || {
            let (concordancer, found, choice) =
                (concordancer.clone(), found.clone(), choice.clone());
            move |progress: &_| {
                let all =
                    choice.collocate.map_or_else(|| found.hits.indices(), |it| it.hits.to_vec());
                let (hits, facets) = (&found.hits, facets.as_deref());
                let shown =
                    concordancer.arrange(hits, all, facets, choice.arrangement, progress)?;
                Ok(Listing { concordancer, found, shown: shown.into() })
            }
        });
        // Counting takes every core, so it starts once the lines are there.
        if listed.is_some() {
            self.facets.get(&state.worker, inputs.clone(), || {
                move |progress: &_| {
                    Ok((inputs, Arc::new(concordancer.facets(&found.hits, progress)?)))
                }
            });
        }
    }

    /// The counts of a listing's hits, once they are there.
    pub fn facets(&self, listing: &Listing) -> Option<&Facets> {
        let (inputs, facets) = self.facets.latest()?.as_ref().ok()?;
        (*inputs == listing.inputs()).then_some(facets)
    }
}
