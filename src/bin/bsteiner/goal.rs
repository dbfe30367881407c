//! Applying the flags that change prizes and required vertices.

use bottleneck_steiner::io::{Figure, Instance, ModelError};

use crate::arguments::Command;
use crate::failure::{Failure, Result};
use crate::terminal::tell;

pub fn apply(command: &Command, instance: &mut Instance) -> Result<()> {
    let flags = command.problem();
    let lacks = "the file has neither prizes nor terminals";
    if instance.lacks_goal() && command.has_quota() {
        tell("note", format_args!("{lacks}, so every vertex has a prize of 1"));
        instance.prize_every_vertex();
    } else if instance.lacks_goal() && flags.require.is_empty() {
        tell("note", format_args!("{lacks}, so every vertex is required"));
        instance.require_every_vertex();
    } else if instance.lacks_goal() {
        tell("note", format_args!("{lacks}, so only the vertices of --require are required"));
    }
    for ids in &flags.require {
        // An id may itself hold a comma.
        let required = match instance.require_vertex(ids) {
            Err(ModelError::UnknownVertex { hint: None, .. }) => {
                ids.split(',').try_for_each(|id| instance.require_vertex(id.trim()))
            }
            whole => whole,
        };
        required.map_err(|error| Failure::of("--require", error))?;
    }
    if let Some(scale) = &flags.prize_scale {
        // Pairs keep their unit prizes, but a bad scale is still refused.
        let scaled =
            if instance.has_pairs() { scale.parse::<Figure>().map(drop) } else { instance.scale_prizes(scale) };
        scaled.map_err(|error| Failure::of("--prize-scale", error))?;
    }
    Ok(())
}
