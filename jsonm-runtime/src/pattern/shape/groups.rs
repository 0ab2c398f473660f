//! Shares an object's members out among counted groups: bipartite matching with bounds.
//!
//! Members that the same groups accept form a class. Each is placed along an augmenting path, first
//! with room for the minimums alone and then for the maximums. A path never takes a member away
//! from a group without giving it another, so the minimums stay met.

use std::collections::{BTreeMap, HashMap};

use crate::error::{ErrorKind, Fault, Step};

/// A taker of members.
#[derive(Debug)]
pub struct Group {
    min: usize,
    max: usize,
    /// What to report if it gets too few.
    lack: (ErrorKind, &'static str),
}

impl Group {
    /// Takes `min` to `max` members; `expected` describes an object that has enough.
    pub const fn new(min: usize, max: usize, expected: &'static str) -> Self {
        Self { min, max, lack: (ErrorKind::Mismatch, expected) }
    }

    /// Takes the member called `key`, and no other.
    pub const fn required(key: &'static str) -> Self {
        Self { min: 1, max: 1, lack: (ErrorKind::MissingKey, key) }
    }
}

/// The members of one object, by class.
pub(crate) struct Members<'g> {
    groups: &'g [Group],
    /// For each set of groups, how many members exactly those accept.
    classes: BTreeMap<Vec<usize>, usize>,
    takers: Vec<usize>,
}

impl<'g> Members<'g> {
    pub fn new(groups: &'g [Group]) -> Self {
        Self { groups, classes: BTreeMap::new(), takers: Vec::new() }
    }

    /// Adds a member, and tells whether any group `accepts` it. If one that requires its `key`
    /// does not, no other can make up for that, and none is asked.
    pub fn add(&mut self, key: &str, mut accepts: impl FnMut(usize) -> Step<bool>) -> Step<bool> {
        self.takers.clear();
        for group in 0..self.groups.len() {
            if accepts(group)? {
                self.takers.push(group);
            } else if self.groups[group].lack == (ErrorKind::MissingKey, key) {
                return Ok(false);
            }
        }
        match self.classes.get_mut(&self.takers) {
            Some(count) => *count += 1,
            None => drop(self.classes.insert(self.takers.clone(), 1)),
        }
        Ok(!self.takers.is_empty())
    }

    /// Why the members of the object at `place` cannot be shared out, if they cannot.
    pub fn misfit(self, place: usize) -> Option<Fault> {
        let mut offered = vec![0; self.groups.len()];
        for (takers, count) in &self.classes {
            takers.iter().for_each(|&group| offered[group] += count);
        }
        let (classes, mut left): (Vec<_>, Vec<_>) = self.classes.into_iter().unzip();
        let mut matching = Matching {
            classes: &classes,
            room: self.groups.iter().map(|group| group.min).collect(),
            placed: HashMap::new(),
            movable: vec![BTreeMap::new(); self.groups.len()],
        };
        matching.place_all(&mut left);
        if matching.room.iter().any(|&room| room > 0) {
            // Where groups compete for members, none of them is more to blame than another.
            let short =
                self.groups.iter().zip(offered).find(|(group, offered)| *offered < group.min);
            let contested =
                (ErrorKind::Mismatch, "an object with enough members for each of its groups");
            let (kind, expected) = short.map_or(contested, |(group, _)| group.lack);
            return Some(Fault::new(kind, place, expected));
        }
        matching.room = self.groups.iter().map(|group| group.max - group.min).collect();
        matching.place_all(&mut left);
        let expected = "an object with no more members of each sort than the pattern counts";
        left.iter().any(|&left| left > 0).then(|| Fault::mismatch(place, expected))
    }
}

struct Matching<'c> {
    classes: &'c [Vec<usize>],
    room: Vec<usize>,
    /// By class and group: how many members it holds.
    placed: HashMap<(usize, usize), usize>,
    /// By group and other group: classes that the first has held and the second accepts.
    movable: Vec<BTreeMap<usize, Vec<usize>>>,
}

impl Matching<'_> {
    fn place_all(&mut self, left: &mut [usize]) {
        for (class, left) in left.iter_mut().enumerate() {
            for &group in &self.classes[class] {
                let count = self.room[group].min(*left);
                self.put(class, group, count);
                self.room[group] -= count;
                *left -= count;
            }
            // A class that finds no path now will find none later.
            while *left > 0 && self.augment(class) {
                *left -= 1;
            }
        }
    }

    fn put(&mut self, class: usize, group: usize, count: usize) {
        let placed = self.placed.entry((class, group)).or_default();
        if *placed == 0 && count > 0 {
            for &other in &self.classes[class] {
                self.movable[group].entry(other).or_default().push(class);
            }
        }
        *placed += count;
    }

    /// Places one member of `class`, moving others on to make room.
    fn augment(&mut self, class: usize) -> bool {
        // For each group that was reached: the class that would move in, and from where.
        let mut arrivals = vec![None; self.room.len()];
        let mut queue = self.classes[class].clone();
        queue.iter().for_each(|&group| arrivals[group] = Some((class, None)));
        let mut next = 0;
        while let Some(&group) = queue.get(next) {
            next += 1;
            if self.room[group] > 0 {
                self.room[group] -= 1;
                let mut target = Some(group);
                while let Some(group) = target
                    && let Some((class, source)) = arrivals[group]
                {
                    self.put(class, group, 1);
                    if let Some(source) = source {
                        self.placed.entry((class, source)).and_modify(|placed| *placed -= 1);
                    }
                    target = source;
                }
                return true;
            }
            for (&other, classes) in &mut self.movable[group] {
                while classes.pop_if(|class| self.placed[&(*class, group)] == 0).is_some() {}
                if let (None, Some(&class)) = (arrivals[other], classes.last()) {
                    arrivals[other] = Some((class, Some(group)));
                    queue.push(other);
                }
            }
        }
        false
    }
}
