//! Finds the containers that are open at an offset, so that matching need not track them.

use super::{
    Backend,
    block::{Classifier, Strings, Task, positions},
    window,
};

/// A container that is open at the offset.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Open {
    pub is_object: bool,
    /// How many elements or members precede the one that holds the offset.
    pub index: usize,
    /// The position after the bracket or comma that precedes that one.
    pub item: usize,
}

/// The containers open at the end of `prefix`, a valid start of a text, outermost first.
pub(crate) fn open_containers(cpu: Backend, prefix: &[u8]) -> Vec<Open> {
    cpu.run(OpenContainers(prefix))
}

struct OpenContainers<'a>(&'a [u8]);

impl Task for OpenContainers<'_> {
    type Output = Vec<Open>;

    #[inline(always)]
    fn run(self, cpu: impl Classifier) -> Vec<Open> {
        let mut outer = Vec::with_capacity(8);
        let mut innermost = Open { is_object: false, index: 0, item: 0 };
        let mut strings = Strings::default();
        let (rest, mut last) = (self.0.as_chunks::<64>().1, [b' '; 64]);
        last[..rest.len()].copy_from_slice(rest);
        for at in (0..self.0.len()).step_by(64) {
            let block = window(self.0, at).unwrap_or(&last);
            let classes = cpu.classify(block);
            let outside = !strings.next(cpu, &classes).inside;
            let mut commas = classes.comma & outside;
            for position in positions(classes.bracket & outside) {
                let after = u64::MAX << position;
                if classes.open >> position & 1 != 0 {
                    innermost.pass(commas & !after, at);
                    outer.push(innermost);
                    let is_object = block[position] == b'{';
                    innermost = Open { is_object, index: 0, item: at + position + 1 };
                } else {
                    innermost = outer.pop().unwrap_or(innermost);
                }
                commas &= after;
            }
            innermost.pass(commas, at);
        }
        // The first entry stands for the text itself.
        outer.push(innermost);
        outer.remove(0);
        outer
    }
}

impl Open {
    /// Moves past `commas`, a mask of the block at `block`.
    #[inline(always)]
    fn pass(&mut self, commas: u64, block: usize) {
        self.index += commas.count_ones() as usize;
        self.item =
            if commas == 0 { self.item } else { block + 64 - commas.leading_zeros() as usize };
    }
}
