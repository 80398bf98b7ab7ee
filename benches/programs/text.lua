local function prose(n)
  local state, parts = 1, {}
  for i = 1, n do
    state = state * 48271 % 2147483647
    parts[i] = "w" .. state % 5000
  end
  return table.concat(parts, " ")
end
local counts, report = {}, {}
for word in prose(800000):gmatch("[^ ]+") do counts[word] = (counts[word] or 0) + 1 end
for word, count in pairs(counts) do report[#report + 1] = string.format("%s=%d", word, count) end
print(#table.concat(report, ","))
print(counts.w7)
