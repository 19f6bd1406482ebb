import ping
print(ping.count)
