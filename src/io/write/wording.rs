//! The sentences that the summary and the pictures share. They are safe on a terminal.

use super::scene::Scene;
use crate::Status;
use crate::io::answer::{Answer, Target};
use crate::io::figure::Figure;
use crate::io::instance::Facts;
use crate::io::text::{counted, escape};

/// Enough for any figure to be shown as it is.
pub(super) const ALL_DIGITS: usize = 17;

pub(super) fn steiner_nodes(count: usize) -> String {
    counted(count, "Steiner node", "Steiner nodes")
}

/// A share, rounded down so that it is truly reached.
pub(super) fn percent(share: f64) -> String {
    let hundredths = (share * 1e4 + 1e-9).floor();
    format!("{}%", if share < 1.0 { hundredths.min(9999.0) } else { hundredths } / 100.0)
}

pub(super) fn bound_name(is_widest: bool) -> &'static str {
    if is_widest { "upper bound" } else { "lower bound" }
}

pub(super) fn with_unit(figure: Figure, digits: usize, unit: &str) -> String {
    format!("{}{}", figure.rounded(digits), if figure == Figure::UNLIMITED { "" } else { unit })
}

impl Facts {
    /// The id, with the label if there is one.
    pub(super) fn described(&self, vertex: u32) -> String {
        let id = escape(&self.vertex_name(vertex as usize).unwrap_or_default(), 40);
        match self.label(vertex as usize).map(|label| escape(label, 40)) {
            Some(label) if label != id => format!("{label} ({id})"),
            _ => id,
        }
    }

    /// What follows a relay's id: its place, to a tenth of a metre on the globe.
    pub(super) fn whereabouts(&self, vertex: u32) -> String {
        let shown = |(axis, value): (&&str, &f64)| match self.is_in_kilometres {
            true => format!("{axis} {:.6}", (value * 1e6).round() / 1e6 + 0.0),
            false => format!("{axis} {}", Figure::float(*value).rounded(9)),
        };
        format!(
            " at {}",
            Vec::from_iter(self.axes().into_iter().flatten().zip(self.place(vertex)).map(shown)).join(", ")
        )
    }

    pub(super) fn shown_subnet(&self, subnet: usize) -> String {
        escape(self.subnet_name(subnet), 30)
    }
}

impl Answer<'_> {
    pub(super) fn shown(&self, level: Figure, digits: usize) -> String {
        with_unit(level, digits, self.instance.unit())
    }

    /// What is minimised.
    pub(super) fn subject(&self) -> &'static str {
        match (self.target, self.spending) {
            (None, _) => "value",
            (Some(_), None) => "relays",
            (Some(_), Some(_)) => "spent",
        }
    }

    /// How much of that the forest has, with its status.
    pub(super) fn headline(&self, digits: usize) -> String {
        let found = match (self.value, self.target) {
            (None, _) => "none".into(),
            (Some(value), None) => self.shown(value, digits),
            (Some(_), Some(_)) => self.minimised()[0].map(|amount| amount.to_string()).unwrap_or_default(),
        };
        format!("{found} ({})", self.status)
    }

    pub(super) fn proof(&self, digits: usize) -> String {
        if let Some(Target { at, .. }) = self.target {
            let at = self.shown(at, digits);
            return match self.minimised()[1] {
                None => format!("no forest reaches {at}"),
                Some(least) if self.spending.is_some() => format!("it costs at least {least} to reach {at}"),
                Some(fewest) if fewest.units == 0 && self.status == Status::Optimal => {
                    format!("no Steiner node is needed to reach {at}")
                }
                Some(fewest) => format!("it takes at least {} to reach {at}", steiner_nodes(fewest.units as usize)),
            };
        }
        let Some(bound) = self.bound else { return "no forest exists".into() };
        let (better, beyond) = if self.is_widest { ("higher", "above") } else { ("lower", "below") };
        let limit = format!("no forest is {beyond} the {} {}", bound_name(self.is_widest), self.shown(bound, digits));
        let Some(value) = self.value else { return format!("{limit}; none was found, but one may exist") };
        match (value.to_f64() - bound.to_f64()).abs() / bound.to_f64().abs() {
            _ if self.status == Status::Optimal => format!("no forest has a {better} value"),
            gap if gap.is_finite() => format!("{limit}; the gap is {}%", (gap * 1e3).ceil().max(1.0) / 10.0),
            _ => limit,
        }
    }
}

impl Scene<'_> {
    /// What sets the value: an edge, a charge or both.
    pub(super) fn bottlenecks(&self, digits: usize) -> Vec<String> {
        let (answer, instance) = (self.answer, &*self.answer.instance);
        let mut edges = self.bottleneck_edges();
        let edge = edges.next().map(|link| {
            let ties = match edges.count() {
                0 => String::new(),
                more => format!(", and {more} more as {}", if answer.is_widest { "narrow" } else { "long" }),
            };
            format!("the edge from {} to {}{ties}", instance.described(link.from), instance.described(link.to))
        });
        let charge = self.bottleneck_prize().map(|highest| {
            let (subnet, at) = (highest.subnet as usize, instance.described(highest.vertex));
            let by =
                if answer.subnets.len() > 1 { format!(" by {}", instance.shown_subnet(subnet)) } else { "".into() };
            let prize = highest.amount.rounded(digits);
            if Some(highest.amount) == answer.value {
                format!("the prize of {prize} left out{by} at {at}")
            } else {
                format!(
                    "the sum of {} prizes left out{by}, the highest being {prize} at {at}",
                    self.missed[subnet].count
                )
            }
        });
        edge.into_iter().chain(charge).collect()
    }
}
