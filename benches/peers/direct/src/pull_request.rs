//! The types of `pull_request.jsonm`.

use jsony::Jsony;
use structio::Structio;

use crate::field::{Checked, Text};

/// The part of a webhook payload that a bot reads.
#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
pub struct Root<'a> {
    action: Action,
    number: u64,
    pull_request: PullRequest<'a>,
    repository: Repository<'a>,
    #[jsony(skip_if = Option::is_none)]
    installation: Option<Installation>,
    sender: Account<'a>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json, rename_all = "snake_case")]
#[structio(json, rename_all = "snake_case")]
enum Action {
    #[default]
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

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct PullRequest<'a> {
    id: u64,
    state: State,
    title: Text<'a>,
    user: Account<'a>,
    body: Option<Text<'a>>,
    labels: Vec<Label<'a>>,
    draft: bool,
    head: Branch<'a>,
    base: Branch<'a>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json, rename_all = "snake_case")]
#[structio(json, rename_all = "snake_case")]
enum State {
    #[default]
    Open,
    Closed,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Label<'a> {
    name: Text<'a>,
    color: Text<'a>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Branch<'a> {
    #[jsony(rename = "ref")]
    #[structio(rename = "ref")]
    name: Text<'a>,
    sha: Text<'a>,
    user: Account<'a>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Repository<'a> {
    id: u64,
    full_name: Text<'a>,
    private: bool,
    owner: Account<'a>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Installation {
    id: u64,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Account<'a> {
    login: Text<'a>,
    id: u64,
    #[jsony(rename = "type")]
    #[structio(rename = "type")]
    kind: AccountType,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
enum AccountType {
    #[default]
    User,
    Bot,
    Organization,
}

impl Checked for Root<'_> {
    fn is_valid(&self) -> bool {
        let PullRequest { labels, head, base, .. } = &self.pull_request;
        self.number >= 1
            && labels.iter().all(|label| is_match!("[0-9a-fA-F]{6}", label.color))
            && [head, base].iter().all(|branch| is_match!("[0-9a-f]{40}", branch.sha))
    }
}
