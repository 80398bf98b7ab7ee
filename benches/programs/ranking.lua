local function merged(left, right)
  local result, i, j = {}, 1, 1
  while i <= #left and j <= #right do
    if left[i] <= right[j] then result[i + j - 1] = left[i]; i = i + 1
    else result[i + j - 1] = right[j]; j = j + 1 end
  end
  for k = i, #left do result[#result + 1] = left[k] end
  for k = j, #right do result[#result + 1] = right[k] end
  return result
end
local function merge_sort(xs, first, last)
  if first == last then return { xs[first] } end
  local middle = math.floor((first + last) / 2)
  return merged(merge_sort(xs, first, middle), merge_sort(xs, middle + 1, last))
end
local function checksum(xs)
  local sum = 0
  for i = 1, #xs do sum = (sum * 31 + xs[i]) % 1000003 end
  return sum
end
local state, players, scores, ids = 1, {}, {}, {}
for id = 1, 80000 do
  state = state * 48271 % 2147483647
  players[id], scores[id] = { id = id, score = state }, state
end
table.sort(players, function(a, b) return a.score > b.score end)
for i = 1, #players do ids[i] = players[i].id end
print(checksum(ids))
print(checksum(merge_sort(scores, 1, #scores)))
