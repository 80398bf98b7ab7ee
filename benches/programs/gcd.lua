local function gcd_total(n)
  local total = 0
  for i = 1, n do
    for j = 1, n do
      local a, b = j, i
      while b ~= 0 do a, b = b, a % b end
      total = total + a
    end
  end
  return total
end
print(gcd_total(1800))
