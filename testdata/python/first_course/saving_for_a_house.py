def months(salary, share, cost, rise=0.03):
    saved = count = 0
    while saved < cost / 4:
        saved += saved * 0.04 / 12 + salary / 12 * share
        count += 1
        if count % 6 == 0:
            salary *= 1 + rise
    return count, saved

print(months(120000, 0.05, 500000))
print(months(cost=8e5, share=0.1, salary=80000, rise=0))
