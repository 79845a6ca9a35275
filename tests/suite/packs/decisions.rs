//! Decisions follow their words to the dictionary forms that a pack gives, and take its grammar.

use super::Makers;
use crate::entries::{columns, values};
use crate::support::table;

/// A project from German, in which *Hunde → dogs* was accepted before there was a pack.
pub fn decided_before_the_pack() -> Makers {
    let makers = Makers::new("");
    makers.text();
    makers.said("new p de=de.txt en=en.txt --from de --to en");
    makers.said("build p");
    makers.said("decide p accept Hunde dogs --note tame");
    makers.said("packs install de --from files");
    makers
}

fn decided(makers: &Makers) -> Vec<String> {
    let mut rows = columns(&table(&mut makers.run("candidates p")), "source,target,decision");
    rows.retain(|row| !row.ends_with(','));
    rows
}

#[test]
fn a_pair_shows_as_decided_under_its_dictionary_form_and_keeps_its_text() {
    let makers = decided_before_the_pack();
    assert_eq!(decided(&makers), ["Hund,dogs,accepted"]);
    assert_eq!(values(&makers.path("p"), "source,target"), ["Hunde,dogs"]);
    assert!(makers.said("decide p reject Hund dogs").contains("Hunde → dogs"));
    assert_eq!(decided(&makers), ["Hund,dogs,rejected"]);
    assert_eq!(values(&makers.path("p"), "source"), [""; 0]);
}

#[test]
fn a_translation_follows_too_and_an_accepted_pair_takes_the_packs_grammar() {
    let makers = Makers::new("");
    makers.said(&format!("new p {}", makers.text()));
    makers.said("decide p accept dogs Hunde");
    makers.said("packs install de --from files");
    assert_eq!(decided(&makers), ["dogs,Hund,accepted"]);
    makers.said("decide p accept cats Katze");
    assert_eq!(
        values(&makers.path("p"), "target,target_pos,target_gender"),
        ["Katze,NOUN,Fem", "Hunde,,"]
    );
}

#[test]
fn accepting_fills_in_the_inflected_forms_that_the_text_has() {
    let makers = Makers::new("");
    makers.text();
    makers.said("packs install de --from files");
    makers.said("new p de=de.txt en=en.txt --from de --to en");
    makers.said("build p");
    makers.said("decide p accept Hund dogs");
    let entry = || values(&makers.path("p"), "source_pos,source_gender,source_forms");
    assert_eq!(entry(), ["NOUN,Masc,Hunde"]);
    makers.said("decide p accept Hund dogs --set source_forms=");
    makers.said("decide p accept Hund hounds");
    assert_eq!(entry(), ["NOUN,Masc,"; 2]);
}
