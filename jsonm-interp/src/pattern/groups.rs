//! Gives an object's members to counted groups: bipartite matching with lower and upper bounds.
//!
//! Members are placed one by one, moving earlier ones along a chain of groups where that makes
//! room. No group ever loses a member, so the lower bounds are filled first and then stay filled.

use std::collections::{BTreeMap, HashMap, VecDeque};

use jsonm_parse::pattern::Group;

/// As many members placed as can be.
pub(super) struct Assignment<'p> {
    groups: &'p [Group],
    /// For each member, the groups that accept it.
    takers: Vec<Vec<usize>>,
    /// For each member, the group that has it.
    owners: Vec<Option<usize>>,
    loads: Vec<usize>,
    /// For each group and each other, members that it was given and that the other accepts. Those
    /// that have moved on are dropped when met. So a search costs the same however many there are.
    movable: Vec<BTreeMap<usize, Vec<usize>>>,
}

impl<'p> Assignment<'p> {
    pub fn new(groups: &'p [Group], takers: Vec<Vec<usize>>) -> Self {
        let mut assignment = Self {
            groups,
            owners: vec![None; takers.len()],
            takers,
            loads: vec![0; groups.len()],
            movable: vec![BTreeMap::new(); groups.len()],
        };
        assignment.fill(|group| group.count.min as usize);
        assignment.fill(|group| group.count.max.map_or(usize::MAX, |max| max as usize));
        assignment
    }

    pub fn is_complete(&self) -> bool {
        self.owners.iter().all(Option::is_some) && !self.has_short_group()
    }

    /// Whether some group got too few members.
    pub fn has_short_group(&self) -> bool {
        self.groups.iter().zip(&self.loads).any(|(group, &load)| load < group.count.min as usize)
    }

    fn fill(&mut self, capacity: fn(&Group) -> usize) {
        for member in 0..self.owners.len() {
            if self.owners[member].is_none() {
                self.place(member, capacity);
            }
        }
    }

    /// Searches breadth first for a group with room, and shifts members towards it.
    fn place(&mut self, member: usize, capacity: fn(&Group) -> usize) {
        let mut queue: VecDeque<_> = self.takers[member].iter().copied().collect();
        let mut newcomers: HashMap<_, _> = queue.iter().map(|&group| (group, member)).collect();
        while let Some(group) = queue.pop_front() {
            if self.loads[group] < capacity(&self.groups[group]) {
                self.loads[group] += 1;
                let mut vacancy = Some(group);
                while let Some(group) = vacancy {
                    vacancy = self.give(newcomers[&group], group);
                }
                return;
            }
            for (&other, members) in &mut self.movable[group] {
                while members.pop_if(|member| self.owners[*member] != Some(group)).is_some() {}
                if let Some(&member) = members.last() {
                    newcomers.entry(other).or_insert_with(|| {
                        queue.push_back(other);
                        member
                    });
                }
            }
        }
    }

    /// Gives `member` to `group`, and returns the group that had it.
    fn give(&mut self, member: usize, group: usize) -> Option<usize> {
        for &other in self.takers[member].iter().filter(|&&other| other != group) {
            self.movable[group].entry(other).or_default().push(member);
        }
        self.owners[member].replace(group)
    }
}
