//! The types of `pull_request.jsonm`.

use serde::Deserialize;

use crate::field::{Nullable, Optional, Text};

/// The part of a webhook payload that a bot reads.
#[derive(Deserialize)]
pub struct Root<'a> {
    action: Action,
    number: std::num::NonZeroU64,
    #[serde(borrow)]
    pull_request: PullRequest<'a>,
    repository: Repository<'a>,
    #[serde(default)]
    installation: Optional<Installation>,
    sender: Account<'a>,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Action {
    Assigned,
    Closed,
    ConvertedToDraft,
    Edited,
    Labeled,
    Locked,
    Opened,
    ReadyForReview,
    Reopened,
    ReviewRequestRemoved,
    ReviewRequested,
    Synchronize,
    Unassigned,
    Unlabeled,
    Unlocked,
}

#[derive(Deserialize)]
struct PullRequest<'a> {
    id: u64,
    state: State,
    #[serde(borrow)]
    title: Text<'a>,
    user: Account<'a>,
    body: Nullable<Text<'a>>,
    labels: Vec<Label<'a>>,
    draft: bool,
    head: Branch<'a>,
    base: Branch<'a>,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum State {
    Open,
    Closed,
}

#[derive(Deserialize)]
struct Label<'a> {
    #[serde(borrow)]
    name: Text<'a>,
    color: Color<'a>,
}

#[derive(Deserialize)]
struct Branch<'a> {
    #[serde(borrow)]
    r#ref: Text<'a>,
    sha: Sha<'a>,
    user: Account<'a>,
}

#[derive(Deserialize)]
struct Repository<'a> {
    id: u64,
    #[serde(borrow)]
    full_name: Text<'a>,
    private: bool,
    owner: Account<'a>,
}

#[derive(Deserialize)]
struct Installation {
    id: u64,
}

#[derive(Deserialize)]
struct Account<'a> {
    #[serde(borrow)]
    login: Text<'a>,
    id: u64,
    r#type: AccountType,
}

#[derive(Deserialize)]
enum AccountType {
    User,
    Bot,
    Organization,
}

matching!(Color, "[0-9a-fA-F]{6}");
matching!(Sha, "[0-9a-f]{40}");
