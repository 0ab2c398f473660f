//! An open object, which is gone through or asked for each key by the size of its map.

mod generated;

const DOCUMENTS: &str = include_str!("documents.jsonl");

#[test]
fn small_and_large_maps_give_the_same_answers() {
    check_pattern!(open, "open.jsonm", serde);
}
