local sqrt = math.sqrt
local function step(bodies)
  for _, a in ipairs(bodies) do
    local ax, ay, az = 0.0, 0.0, 0.0
    for _, b in ipairs(bodies) do
      local dx, dy, dz = b.x - a.x, b.y - a.y, b.z - a.z
      local square = dx * dx + dy * dy + dz * dz + 0.5
      local pull = b.mass / (square * sqrt(square))
      ax, ay, az = ax + dx * pull, ay + dy * pull, az + dz * pull
    end
    a.vx, a.vy, a.vz = a.vx + ax * 0.001, a.vy + ay * 0.001, a.vz + az * 0.001
  end
  for _, a in ipairs(bodies) do
    a.x, a.y, a.z = a.x + a.vx * 0.001, a.y + a.vy * 0.001, a.z + a.vz * 0.001
  end
end
local bodies = {}
for k = 1, 5 do
  bodies[k] = { x = k + 0.0, y = k * k * 0.25, z = k * 0.5, vx = 0.0, vy = k * 0.125, vz = 0.0, mass = 1 / k }
end
for _ = 1, 80000 do step(bodies) end
print(math.floor(bodies[1].x * 1000))
