local abs, min, max = math.abs, math.min, math.max
local function advance(p)
  local velocity = max(p.velocity - 0.125, -20.0)
  local position = p.position + velocity * 0.0625
  if position < 0 then
    velocity = abs(velocity) * p.restitution + 1
    p.collisions = p.collisions + 1
  end
  p.position, p.velocity = min(max(position, 0.0), 500.0), velocity
end
local particles = {}
for k = 1, 500 do
  particles[k] = { position = k * 0.37, velocity = k % 7 - 3.5, restitution = 0.75, collisions = 0 }
end
for _ = 1, 4000 do
  for i = 1, #particles do advance(particles[i]) end
end
local total = 0
for i = 1, #particles do total = total + particles[i].collisions end
print(total)
