//! Checking bytes needs no heap.

use contest::{Batch, Workload};
use documents::{Source, Variant};

fn assert_no_allocation(source: &Source) {
    for workload in Workload::ALL {
        let texts = source.documents(workload.name()).unwrap();
        for variant in Variant::ALL {
            let batch = Batch::new(variant.apply(&texts));
            let mut runner = ours_workloads::is_match_slice(workload);
            let mut accepted = 0;
            let counted = allocation_counter::measure(|| accepted = runner.pass(&batch));
            assert_eq!(
                (accepted, counted.count_total),
                (texts.len(), 0),
                "{workload:?}, {variant:?}"
            );
        }
    }
}

#[test]
fn is_match_slice_allocates_nothing() {
    assert_no_allocation(&Source::Generated);
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn is_match_slice_allocates_nothing_on_the_corpus() {
    assert_no_allocation(&Source::Corpus(contest::corpus::root().expect("JSONM_CORPUS is set")));
}
