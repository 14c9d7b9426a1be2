function values = flatten_real(array, shape, name)
% As flatten, for an array that must be real.
  values = flatten(array, shape, name);
  if ~isreal(values) && any(imag(values) ~= 0)
    error('fnls:argument', '%s must be real', name);
  end
end
