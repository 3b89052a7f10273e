"""Every term and symbol that a page uses, in plain words. The Help dialog shows it too."""

from dash import html
from dash.development.base_component import Component

GLOSSARY = {
    "The network": {
        "Contact": "Two people who meet. Its weight is the chance of passing the infection on.",
        "Community": "A village, a class or a ward. Everyone is in exactly one.",
        "Travel link": "How many people go each way between two communities.",
        "People a traveller meets (α)": "The strangers that each traveller meets on a trip.",
        "Risk": "How much a person's infection counts. 1 is usual; 10 counts ten times as much.",
        "Protected": "A contact or link that no plan may limit. Its largest limit is 0.",
        "Roster": "A list of people with their class, ward or household, and no contacts.",
        "Grouping": "Another way in which people belong together, such as household or year.",
        "Made-up contacts": "Drawn at random where the data has none. They are not real meetings.",
        "Immune": "Cannot be infected. Respond heeds it; the paper's model does not.",
    },
    "An outbreak in steps: Outbreak and Compare": {
        "Step (timestamp)": "One round of spread, from one detection to the next. It is not a day.",
        "First cases": "The people who are infected when the outbreak starts.",
        "Exposed": "A contact of a detected case: perhaps infected, perhaps not.",
        "Chance of detection (γ, gamma)": "That a case is found in a step. The rest spread unseen.",
        "Limit (η, eta)": "The share by which a contact or link is cut: 0% is free, 100% blocked.",
        "Plan": "All the limits for one step.",
        "Cost points (f2)": "Contact that people give up, not money. Blocking a contact with a "
        "chance of 0.2 costs 0.2 points for each step.",
        "Protection (f1)": "The share by which a plan lowers each person's chance of infection, "
        "added up over people.",
        "Averted": "Infections that would have happened without a limit, and do not with it.",
        "Budget": "The most cost points that one step's plan may use.",
        "Compliance": "The largest share by which anything can really be cut.",
        "Luck (seed)": "A number that fixes all chance events, so that an outbreak repeats.",
    },
    "Choosing a plan": {
        "Method": "A way of making plans, such as Quarantine. A policy is a method with settings.",
        "Infections against cost (q1 : q2)": "How much you care about each. 3 : 1 makes "
        "infections count three times as much.",
        "Worth": "What you would pay, in cost, to avoid one infection.",
        "Best value (marginal)": "Limits whatever averts infections worth more than it costs.",
        "Quarantine, Lockdown": "Block every contact of the exposed; Lockdown also stops their "
        "communities' travel.",
        "Swarm (SAEL, SUEL)": "The paper's methods, which try many plans at once. SAEL knows who "
        "meets whom; SUEL knows only each community's totals.",
        "Swarm size (n), rounds (gmax)": "How many plans a swarm holds, and how often it moves "
        "them.",
        "No limits (NINR), MXW, MNW": "The paper's yardsticks: do nothing, or block the heaviest "
        "or the lightest contacts first.",
        "Front (Pareto front)": "The options that no other beats on both infections and cost.",
        "VIKOR": "The rule by which a swarm picks one plan from its front: the least regret on "
        "both aims.",
    },
    "How sure it is": {
        "Run": "One simulated outbreak. Comparisons give every policy the same runs.",
        "95% interval (±)": "Where the true average probably lies. More runs narrow it.",
        "Within noise": "A difference so small that luck alone could explain it.",
        "Band": "The range that holds half, or 90%, of the simulated outbreaks.",
        "Baseline": "The policy from which differences are counted.",
        "Sensitivity": "Whether a finding still holds when the assumptions change.",
    },
    "An outbreak in days: Respond": {
        "Line list": "A table of cases: who fell ill, and when.",
        "Onset": "The day on which someone's symptoms began.",
        "R (reproduction number)": "How many people one case infects when nobody is immune and "
        "nothing is done.",
        "Incubation": "The days from infection to onset.",
        "Noticed": "The share of cases that are ever reported. The others are unreported.",
        "Setting": "A school, a care home, a workplace or another place. It gives the roles and "
        "the measures that are possible.",
        "Guidance": "A health authority's rules on who stays away and until when. Nothing that "
        "PLCI advises falls short of it.",
        "Provisional": "A date that rests on one which is not entered yet. It errs late.",
        "Unconfirmed rule": "One that was not seen in the authority's own text. Check it.",
        "Isolation": "A case stays home, or a resident in their room. It counts as no cost.",
        "Prophylaxis": "A medicine for someone who was exposed and is still well.",
        "Cohorting": "The ill are nursed apart, and each member of staff keeps to one wing.",
        "Tracing": "A case's household and closest recorded contacts stay away.",
        "Keeping apart": "Communities stay open, but do not mix.",
        "Playbook": "A few rules on top of the guidance, such as: close a class at two cases.",
        "Adopt": "Make a playbook part of the lists, the letters and the briefing.",
        "Days at home (person-days)": "The cost on Respond: one well person kept away for one day. "
        "Where people live in, they are days in isolation.",
        "Score": "Those days, plus the worth of every infection. An addition is recommended only "
        "if it clearly lowers the score.",
        "Nowcast": "An estimate of today: R, and the infected who are not reported yet.",
        "Replay (CRPS)": "Forecasts from earlier dates, set beside what came. CRPS measures how "
        "far they missed; lower is better.",
        "Drill": "A made-up outbreak to practise on.",
    },
}


def glossary() -> Component:
    sections = [
        html.Section(
            [
                html.H3(title),
                html.Dl([html.Div([html.Dt(term), html.Dd(text)]) for term, text in terms.items()]),
            ]
        )
        for title, terms in GLOSSARY.items()
    ]
    return html.Div(sections, className="glossary")
