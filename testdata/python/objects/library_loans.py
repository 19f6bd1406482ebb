from dataclasses import asdict, dataclass, field, replace
from datetime import date, timedelta
import json

@dataclass(order=True)
class Loan:
    due: date
    title: str = field(compare=False)
    notes: list[str] = field(default_factory=list)

start = date(2024, 2, 20)
loans = [Loan(start + timedelta(weeks=w), t) for w, t in [(3, "Émile"), (1, "Dune")]]
loans.append(replace(loans[1], title="Emma"))
loans[1].notes.append("worn")
for loan in sorted(loans):
    print(f"{loan.title:6} {loan.due:%a %d %b}", date(2024, 3, 5) - loan.due, loan.notes)
print(json.dumps(asdict(loans[0]), default=str, indent=1))
